import { saveFile } from "~lib/export/save-file";
import { XLSX_TYPE } from "~lib/export/xlsx-package";
import { buildPlanWorkbook } from "~lib/plan/workbook/plan-workbook";
import { isSetAside } from "~lib/results/set-aside";
import { t } from "~lib/text";
import { notify } from "~stores/status";
import { commitDrafts } from "~stores/view";
import { readListFields, readOpenList, useOpenList } from "~stores/workbench/shortlist";
import { VIEWS } from "~stores/workbench/tabs";

import { takeChosenRows } from "../export-rows";

/** Takes the rows that any export would. The page says whom it leaves out. */
export function exportPlan(): void {
  if (!commitDrafts(VIEWS.shortlists)) return;
  const set = readOpenList();
  const rows = takeChosenRows(VIEWS.shortlists, set);
  if (rows.length === 0) return;
  const taken = new Set(rows);
  const left = set.rows.filter((row) => !taken.has(row));
  const dropped = left.filter(isSetAside).length;
  const others = left.length - dropped;
  const { refresh, listId } = useOpenList.getState();
  const stale = refresh?.listId === listId ? refresh?.waiting.size : undefined;
  const { name = "" } = set;
  const bytes = buildPlanWorkbook({
    name,
    funding: readListFields(),
    rows,
    leftOut: { dropped, others },
    caveat: stale ? t("planNotRefreshed", { count: stale }) : undefined,
    at: Date.now(),
  });
  saveFile(new Blob([bytes], { type: XLSX_TYPE }), [t("planSheet"), name], "xlsx");
  const part = others > 0 ? t("planExportedPart", { count: others }) : "";
  notify("success", t("planExported", { count: rows.length }) + part);
}
