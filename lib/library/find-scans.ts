import { isFresh, type Period } from "~lib/rates/types";
import { database } from "~lib/storage/database";

import { newestFirst, readScan, whyUnfinished } from "./read-scans";
import type { SavedScan, ScanSummary } from "./saved-scan";

/** Both periods' scans of one reading of the pages share its start. */
function newestReading(scans: ScanSummary[], period: Period): ScanSummary | undefined {
  const reading = scans.filter(({ startedAt }) => startedAt === scans[0]?.startedAt);
  return reading.find(({ head }) => head.window === period) ?? reading[0];
}

/**
 * What may be reused of this search from the last 24 hours, the best first: its newest scan, and
 * where that is unfinished, before it the whole one that it was to replace.
 */
export async function findScans(searchId: string, period: Period): Promise<SavedScan[]> {
  const db = await database();
  const scans = newestFirst(await db.getAllFromIndex("scans", "search", searchId)).filter(
    ({ startedAt, pageCount }) => isFresh(startedAt) && pageCount > 0,
  );
  const newest = newestReading(scans, period);
  if (!newest) return [];
  const isReplaced = scans.some(
    (scan) => scan.startedAt === newest.startedAt && !whyUnfinished(scan),
  );
  const wholes = scans.filter(
    (scan) =>
      !whyUnfinished(scan) && (!scan.head.hasMorePages || scan.pageCount >= newest.pageCount),
  );
  const found = [isReplaced ? undefined : newestReading(wholes, period), newest];
  const read = await Promise.all(found.map(async (scan) => scan && readScan(scan.head.id)));
  return read.filter((scan) => !!scan);
}
