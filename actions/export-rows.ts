import { downloadRows, type ExportFormat } from "~lib/export/download";
import type { Row } from "~lib/results/row";
import { t } from "~lib/text";

import { readCollection, readRanking } from "~stores/market/collection";
import { notify } from "~stores/market/scan";
import { useView } from "~stores/view";
import type { Task } from "./market/run-job";

/** The rows of an export or a batch. Where there are none, the user is told why. */
export function takeChosenRows(): Row[] {
  const { matching, chosen } = readRanking();
  if (chosen.length === 0)
    notify("warning", t(matching.length > 0 ? "noTickedMatch" : "nothingChosen"));
  return chosen;
}

export function exportTask(format: ExportFormat): Task {
  return {
    finish() {
      const rows = takeChosenRows();
      if (rows.length === 0) return;
      const { unfinished } = readCollection();
      downloadRows(format, rows, useView.getState().window, unfinished && t(`cause_${unfinished}`));
      notify("success", t(`exported_${format}`, { count: rows.length }));
    },
  };
}
