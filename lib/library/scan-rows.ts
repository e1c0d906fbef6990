import { rateKey } from "~lib/rates/types";
import type { RowSet } from "~lib/results/row";
import { uniqueCreators } from "~lib/scan/coverage";
import { t } from "~lib/text";
import { localTime } from "~lib/util/local-time";

import { whyUnfinished, type WholeScan } from "./read-scans";
import type { ScanSummary } from "./saved-scan";
import { combine, toRow, type Sighting } from "./sighting";

export function labelOf({ name, head, isFromFormat1 }: ScanSummary): string {
  return name || head.keyword || t(isFromFormat1 ? "scanFromFormat1" : "scanWithoutWord");
}

export function startTimeOf({ startedAt }: ScanSummary): string {
  return localTime(startedAt).slice(0, -3);
}

function sightingsOf({ summary, pages, results }: WholeScan): Sighting[] {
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

/** Scans of one word differ in their filters, so their times tell them apart. */
function sourceOf({ summary }: WholeScan, all: WholeScan[]): string {
  const text = labelOf(summary);
  const isShared = all.some(
    (other) => other.summary !== summary && labelOf(other.summary) === text,
  );
  return isShared ? t("withDetail", { text, detail: startTimeOf(summary) }) : text;
}

/** One row per creator, in first-seen order from the oldest scan on, with the newest figures. */
export function mergeScans(scans: WholeScan[]): RowSet {
  const oldestFirst = scans.toSorted((a, b) => a.summary.sequence - b.summary.sequence);
  const merged = new Map<string, { sighting: Sighting; source: string; lastScan: WholeScan }>();
  for (const scan of oldestFirst) {
    const source = sourceOf(scan, scans);
    for (const sighting of sightingsOf(scan)) {
      // Without an id, the same place in two scans is two different people.
      const key = sighting.creator.id ?? `${scan.head.id}/${sighting.creator.key}`;
      const seen = merged.get(key);
      if (!seen) {
        merged.set(key, { sighting, source, lastScan: scan });
        continue;
      }
      seen.sighting = combine(sighting, seen.sighting);
      if (seen.lastScan !== scan) seen.source += `、${source}`;
      seen.lastScan = scan;
    }
  }
  const rows = Array.from(merged, ([key, { sighting, source }]) => {
    const row = toRow(sighting);
    if (row.creator.key !== key) row.creator = { ...row.creator, key };
    row.source = source;
    return row;
  });
  const unfinished = scans.map(({ summary }) => whyUnfinished(summary)).find(Boolean);
  return { rows, unfinished, extraColumn: "source" };
}
