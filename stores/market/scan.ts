import type { Pages } from "~lib/scan/coverage";
import type { StopCause } from "~lib/scan/interruption";

import { createStore } from "../create-store";

/** All of it belongs to the search on screen. */
interface ScanState {
  pages: Pages;
  isScanned: boolean;
  /** An early end. `scope` is unknown for a scan from before a reload. */
  stop?: { cause: StopCause; scope?: string };
}

export const NOTHING_SCANNED = {
  pages: new Map(),
  isScanned: false,
  stop: undefined,
} satisfies Partial<ScanState>;

export const useScan = createStore<ScanState>(NOTHING_SCANNED);
