import type { SavedScan } from "~lib/library/saved-scan";
import { toRateResult } from "~lib/rates/state";
import { isFresh, splitRateKey } from "~lib/rates/types";
import { byNumber } from "~lib/scan/coverage";

import { recordResults, useCreators } from "~stores/creators";
import { NOTHING_SCANNED, useScan, type Snapshot } from "~stores/market/scan";
import { useScreen } from "~stores/market/screen";

/** Of the scan on the page. Its failures are forgotten when the next one asks again. */
export function takeSnapshot(isWhole: boolean): Snapshot {
  const { pages, stale, isScanned, scannedAt, saveFailure, stop, waiting } = useScan.getState();
  const results: Snapshot["results"] = [];
  for (const [key, rates] of useCreators.getState().rates) {
    const result = isWhole && rates.status === "failed" && toRateResult(rates);
    if (result) results.push([key, result]);
  }
  return {
    state: { pages, stale, isScanned, scannedAt, saveFailure, stop, waiting, isReused: isWhole },
    results,
    isWhole,
  };
}

export function snapshotOfSaved(saved: SavedScan): Snapshot {
  const { unfinished, waiting } = saved.head;
  // A shortfall shows in the pages themselves.
  const stop = unfinished && unfinished !== "shortfall" ? { cause: unfinished } : undefined;
  const shown = new Set(useScreen.getState().list?.creators.map(({ id }) => id));
  return {
    state: {
      ...NOTHING_SCANNED,
      pages: byNumber(saved.pages),
      scannedAt: saved.startedAt,
      isScanned: true,
      isReused: true,
      stop,
      waiting: stop && waiting,
    },
    // Failures are asked for again where a scan goes on, and on the page that is shown.
    results: saved.results.filter(([key, result]) =>
      "failure" in result ? !stop && !shown.has(splitRateKey(key).authorId) : isFresh(result.at),
    ),
    isWhole: !unfinished,
  };
}

export function showSnapshot({ state, results }: Snapshot): void {
  const { rates } = useCreators.getState();
  recordResults(results.filter(([key]) => !rates.has(key)));
  useScan.setState(state);
}
