import type { EvictedScans } from "~lib/library/evicted-scans";
import type { HistoryEntry } from "~lib/library/history";
import type { SavedScan } from "~lib/library/saved-scan";
import type { RowSet } from "~lib/results/row";

import { createStore } from "../create-store";

export interface Opened {
  ids: string[];
  isMerged: boolean;
}

interface ScansState {
  /** Newest first; unknown until they are first read. */
  entries?: HistoryEntry[];
  evicted?: EvictedScans | undefined;
  /** Ticked in the list, to be merged. */
  checked: ReadonlySet<string>;
  opened?: Opened;
  /** Of those opened that still exist, once they are read. A look-up opened alone brings its own rows. */
  shown?: { entries: HistoryEntry[]; set?: RowSet; scan?: SavedScan; lookUpId?: string };
  /** What 撤销 puts back, the latest last. */
  deleted: { label: string; putBack: () => Promise<void> }[];
}

export const useScans = createStore<ScansState>({ checked: new Set(), deleted: [] });

export function checkScan(id: string, isChecked: boolean): void {
  const checked = new Set(useScans.getState().checked);
  if (isChecked) checked.add(id);
  else checked.delete(id);
  useScans.setState({ checked });
}
