import { rateKey } from "~lib/rates/types";
import type { RowSet } from "~lib/results/row";
import { uniqueCreators } from "~lib/scan/coverage";

import { whyUnfinished, type WholeScan } from "./read-scans";
import { toRow, type Sighting } from "./sighting";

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
