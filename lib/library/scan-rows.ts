import { rateKey } from "~lib/rates/types";
import type { RowSet } from "~lib/results/row";
import { uniqueCreators } from "~lib/scan/coverage";
import { t } from "~lib/text";
import { localTime } from "~lib/util/local-time";

import { whyUnfinished, type WholeScan } from "./read-scans";
import type { ScanSummary } from "./saved-scan";
import { toRow, type Sighting } from "./sighting";

export function labelOf({ name, head, isFromFormat1 }: ScanSummary): string {
  return name || head.keyword || t(isFromFormat1 ? "scanFromFormat1" : "scanWithoutWord");
}

export function startTimeOf({ startedAt }: ScanSummary): string {
  return localTime(startedAt).slice(0, -3);
}

export function sightingsOf({ summary, pages, results }: WholeScan): Sighting[] {
  const { window } = summary.head;
  const byKey = new Map(results);
  return uniqueCreators(pages).map((creator) => ({
    creator,
    window,
    result: creator.id ? byKey.get(rateKey(window, creator.id)) : undefined,
  }));
}

export function rowsOfScan(scan: WholeScan): RowSet {
  return { rows: sightingsOf(scan).map(toRow), unfinished: whyUnfinished(scan.summary) };
}
