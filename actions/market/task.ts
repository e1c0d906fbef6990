import type { Output } from "~lib/library/saved-scan";

import { readCollection } from "~stores/market/collection";
import { useMarketView } from "~stores/market/view";
import { exportRows } from "../export-rows";
import { findDestination, openBatchDialog } from "../submit-batch";

/** What the user wants done with the range. */
export interface Task {
  /** Saved with a scan that breaks off, so that 继续 can finish the task after a reload. */
  output?: Output;
  /** Runs before any scan; `false` calls the job off. */
  check?: () => Promise<boolean>;
  /** Runs once the search is on screen with its saved set-up, which would undo an earlier change. */
  setUp?: () => void;
  finish?: () => void | Promise<void>;
}

export function taskFor(output: Output): Task {
  if (output !== "batch")
    return { output, finish: () => exportRows(useMarketView, output, readCollection()) };
  return {
    output,
    check: async () => (await findDestination()) !== undefined,
    finish: () => openBatchDialog(useMarketView, readCollection()),
  };
}
