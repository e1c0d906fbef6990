import { saveFile } from "~lib/export/save-file";
import { XLSX_TYPE } from "~lib/export/xlsx-package";
import { fillBack } from "~lib/look-up/fill-back";
import { t } from "~lib/text";
import { useLookUp } from "~stores/workbench/look-up";
import { notifyIn } from "~stores/workbench/tabs";

/** Every row of the user's sheet, whatever the thresholds, the sort and the ticks. */
export function downloadFilledSheet(): void {
  const { shown, unfinished } = useLookUp.getState();
  if (!shown?.list) return;
  const { list, lookUp, label } = shown;
  const name = [
    label.replace(/\.\w+$/, ""),
    t("fillBackName"),
    t("periodDays", { days: lookUp.period }),
  ];
  if (unfinished) name.push(t("unfinished"), t(`cause_${unfinished}`));
  saveFile(new Blob([fillBack(list, lookUp.rows())], { type: XLSX_TYPE }), name, "xlsx");
  notifyIn("lookUp", "success", t("fillBackHanded"));
}
