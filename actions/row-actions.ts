import type { ExportFormat } from "~lib/export/download";
import type { SortKey } from "~lib/results/ranking";
import type { RowSet } from "~lib/results/row";
import { changeCriteria, commitDrafts, type View } from "~stores/view";

import { exportRows } from "./export-rows";
import { openBatchDialog } from "./submit-batch";

/** What the filters and the output buttons ask for. */
export interface RowActions {
  apply: () => void;
  sortBy: (sort: SortKey | undefined) => void;
  download: (format: ExportFormat) => void;
  submit: () => void;
}

/** For rows that are already there. The market page has its own, which scan first. */
export function actionsOn(view: View, set: RowSet): RowActions {
  const withDrafts = (act: () => unknown): void => void (commitDrafts(view) && act());
  return {
    apply: () => void commitDrafts(view),
    sortBy: (sort) => withDrafts(() => changeCriteria(view, { sort })),
    download: (format) => withDrafts(() => exportRows(view, format, set)),
    submit: () => withDrafts(() => openBatchDialog(view, set)),
  };
}
