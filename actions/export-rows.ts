import { downloadRows, type ExportFormat } from "~lib/export/download";
import type { Row, RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { notify } from "~stores/status";
import type { View } from "~stores/view";

/** The rows of an export or a batch. Where there are none, the user is told why. */
export function takeChosenRows(view: View, set: RowSet): Row[] {
  const { matching, chosen } = rankingOf(view, set);
  if (chosen.length === 0)
    notify("warning", t(matching.length > 0 ? "noTickedMatch" : "nothingChosen"));
  return chosen;
}

export function exportRows(view: View, format: ExportFormat, set: RowSet): void {
  const rows = takeChosenRows(view, set);
  if (rows.length === 0) return;
  downloadRows(format, rows, set);
  notify("success", t(`exported_${format}`, { count: rows.length }));
}
