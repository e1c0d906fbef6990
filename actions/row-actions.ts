import type { ExportFormat } from "~lib/export/download";
import type { SortKey } from "~lib/results/ranking";
import type { RowSet } from "~lib/results/row";
import { changeCriteria, commitDrafts } from "~stores/view";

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
export function actionsOn(set: RowSet): RowActions {
  const withDrafts = (act: () => unknown): void => void (commitDrafts() && act());
  return {
    apply: () => void commitDrafts(),
    sortBy: (sort) => withDrafts(() => changeCriteria({ sort })),
    download: (format) => withDrafts(() => exportRows(format, set)),
    submit: () => withDrafts(() => openBatchDialog(set)),
  };
}
