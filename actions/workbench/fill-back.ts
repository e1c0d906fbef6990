import { saveFile } from "~lib/export/save-file";
import { XLSX_TYPE } from "~lib/export/xlsx-package";
import { fillBack } from "~lib/look-up/fill-back";
import { surveyOf } from "~lib/look-up/survey";
import { columnText } from "~lib/results/columns";
import { widthOf } from "~lib/sheets/book";
import { t } from "~lib/text";
import { useLookUp } from "~stores/workbench/look-up";
import { notifyIn } from "~stores/workbench/tabs";

/** Every row of the user's sheet, whatever the thresholds, the sort and the ticks. */
export async function downloadFilledSheet(): Promise<void> {
  const { shown, unfinished } = useLookUp.getState();
  if (!shown?.list) return;
  const { list, lookUp, label } = shown;
  const name = [
    label.replace(/\.\w+$/, ""),
    t("fillBackName"),
    t("periodDays", { days: lookUp.period }),
  ];
  if (unfinished) name.push(t("unfinished"), t(`cause_${unfinished}`));
  const tables = list.book.sheets.map((source, sheet) => {
    const { headerRow } = surveyOf(source);
    const [top, bottom] = [(headerRow ?? -1) + 1, source.rows.length - 1];
    return { sheet, headerRow, top, bottom, left: 0, right: widthOf(source) - 1 };
  });
  const lines = lookUp.rows().map((row, at) => ({
    table: list.lines[at]?.sheet ?? 0,
    row: list.lines[at]?.row ?? 0,
    values: {
      single: columnText("single", row),
      personal: columnText("personal", row),
      status: columnText("status", row),
      name: row.creator.problem ? "" : columnText("name", row),
    },
  }));
  const { bytes } = await fillBack({ source: list.book, tables, lines });
  saveFile(new Blob([bytes], { type: XLSX_TYPE }), name, "xlsx");
  notifyIn("lookUp", "success", t("fillBackHanded"));
}
