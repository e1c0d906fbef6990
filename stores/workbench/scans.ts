import type { EvictedScans } from "~lib/library/evicted-scans";
import type { WholeScan } from "~lib/library/read-scans";
import type { ScanSummary } from "~lib/library/saved-scan";
import type { RowSet } from "~lib/results/row";

import { createStore } from "../create-store";

export interface Opened {
  ids: string[];
  isMerged: boolean;
}

interface ScansState {
  /** Newest first; unknown until they are first read. */
  summaries?: ScanSummary[];
  evicted?: EvictedScans | undefined;
  /** Ticked in the list, to be merged. */
  checked: ReadonlySet<string>;
  opened?: Opened;
  /** Of the opened scans that still exist, once they are read. */
  shown?: { scans: WholeScan[]; set: RowSet };
  /** What 撤销 puts back, the latest last. */
  deleted: WholeScan[];
}

export const useScans = createStore<ScansState>({ checked: new Set(), deleted: [] });

export function checkScan(id: string, isChecked: boolean): void {
  const checked = new Set(useScans.getState().checked);
  if (isChecked) checked.add(id);
  else checked.delete(id);
  useScans.setState({ checked });
}
