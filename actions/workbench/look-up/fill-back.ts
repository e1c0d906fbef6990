import { saveFile } from "~lib/export/save-file";
import { XLSX_TYPE } from "~lib/export/xlsx-package";
import { fillBack } from "~lib/look-up/fill-back";
import { filledLines } from "~lib/look-up/filled-lines";
import { isZip } from "~lib/look-up/reading/read-list";
import { t } from "~lib/text";
import type { OpenLookUp } from "~stores/workbench/look-up";
import { notifyIn, type TabName } from "~stores/workbench/tabs";

import { cellsOf, describeRefusal } from "./read-source";

function fileNameOf({ head: { label, period }, unfinished }: OpenLookUp): string[] {
  return [
    label.replace(/\.\w+$/, ""),
    t("fillBackName"),
    t("periodDays", { days: period }),
    ...(unfinished ? [t("unfinished"), t(`cause_${unfinished}`)] : []),
  ];
}

/** Every row of the user's sheet, whatever the thresholds, the sort and the ticks. */
export async function downloadFilledSheet(open: OpenLookUp, tab: TabName): Promise<void> {
  const { list, rows } = open;
  try {
    const source =
      open.source instanceof Uint8Array && isZip(open.source)
        ? open.source
        : (await cellsOf(open))?.book;
    if (!source) return;
    const { tables } = list;
    const { bytes, hasLooseColumns } = await fillBack({
      source,
      tables,
      lines: filledLines(rows, tables, open.unfinished),
    });
    saveFile(new Blob([bytes], { type: XLSX_TYPE }), fileNameOf(open), "xlsx");
    if (hasLooseColumns) notifyIn(tab, "warning", t("fillBackHanded") + t("fillBackLoose"));
    else notifyIn(tab, "success", t("fillBackHanded"));
  } catch (error) {
    notifyIn(tab, "error", t("fillBackFailed", { cause: describeRefusal(error) }));
  }
}
