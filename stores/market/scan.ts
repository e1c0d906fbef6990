import type { Output, SavedScan } from "~lib/library/saved-scan";
import { withPage, type Pages } from "~lib/scan/coverage";
import type { StopCause } from "~lib/scan/interruption";
import type { ListPage } from "~lib/xingtu/list-api";

import { createStore } from "../create-store";

/** All of it belongs to the search on screen. */
interface ScanState {
  pages: Pages;
  /** Pages to read again, for the creators whom a shifting ranking hid. */
  stale: ReadonlySet<number>;
  isScanned: boolean;
  /** When the first of the pages was read. */
  scannedAt?: number;
  isReused: boolean;
  /** Why the scan is not saved. */
  saveFailure: string | undefined;
  /** An early end. `scope` is unknown for a scan from before a reload. */
  stop?: { cause: StopCause; scope?: string };
  /** The export or batch that the scan was begun for, until it goes ahead. */
  waiting?: Output;
}

/** All that the stores hold of one scan, to put it on the page later. */
export interface Snapshot {
  state: ScanState;
  results: SavedScan["results"];
  isWhole: boolean;
  /** The page contradicts it, so only the user may bring it back. */
  isShifted?: boolean;
}

export const NOTHING_SCANNED = {
  pages: new Map(),
  stale: new Set(),
  isScanned: false,
  scannedAt: undefined,
  isReused: false,
  saveFailure: undefined,
  stop: undefined,
  waiting: undefined,
} satisfies Partial<ScanState>;

/** `aside` is a scan of the same search that is kept off the page. */
export const useScan = createStore<ScanState & { aside?: Snapshot }>(NOTHING_SCANNED);

export function recordPage(page: ListPage): void {
  useScan.setState(({ pages, stale, scannedAt = Date.now() }) => ({
    pages: withPage(pages, page),
    // A reading that ends on an earlier page than the first leaves the rest as they are.
    stale: new Set([...stale].filter((at) => (page.hasMore ? at !== page.page : at < page.page))),
    scannedAt,
  }));
}

/** The pages that need not be read again. */
export function settledPages(): Pages {
  const { pages, stale } = useScan.getState();
  return stale.size === 0 ? pages : new Map([...pages].filter(([number]) => !stale.has(number)));
}
