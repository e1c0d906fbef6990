import { keysStartingWith, writeAtomically } from "~lib/storage/database";
import type { Writing } from "~lib/storage/schema";

import { announce } from "./announce";
import { dismissEvicted, noteEvicted } from "./evicted-scans";
import { entryOfScan } from "./history";
import {
  newestFirst,
  readScanIn,
  SCAN_STORES,
  searchIdOf,
  type ScanStores,
  type WholeScan,
} from "./read-scans";
import { forgetSearches, putSearchBack } from "./searches";

export const MAX_SCANS = 50;
export const MAX_SCAN_ROWS = 100_000;

/** The ids of removed scans, to which a tab that is still open may try to add. */
const GONE = "goneScans";
const MAX_GONE = 1000;

export async function readGone(transaction: Writing<ScanStores>): Promise<string[]> {
  return ((await transaction.objectStore("values").get(GONE)) as string[] | undefined) ?? [];
}

async function remove(transaction: Writing<ScanStores>, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const scans = await Promise.all(ids.map((id) => transaction.objectStore("scans").get(id)));
  const gone = [...(await readGone(transaction)), ...ids].slice(-MAX_GONE);
  await Promise.all([
    transaction.objectStore("values").put(gone, GONE),
    ...ids.flatMap((id) => [
      transaction.objectStore("scans").delete(id),
      transaction.objectStore("scanPages").delete(keysStartingWith(id)),
      transaction.objectStore("scanResults").delete(keysStartingWith(id)),
    ]),
  ]);
  await forgetSearches(
    transaction,
    scans.flatMap((scan) => (scan ? searchIdOf(scan) : [])),
  );
}

/**
 * Removes the oldest scans beyond the limits, but never the one that is being written.
 * A scan that the user named is their own work: it stays, and counts toward neither limit.
 */
export async function evict(transaction: Writing<ScanStores>, keptId: string): Promise<void> {
  const scans = newestFirst(await transaction.objectStore("scans").getAll()).filter(
    ({ name }) => !name,
  );
  const kept = scans.find(({ head }) => head.id === keptId);
  const room = MAX_SCANS - (kept ? 1 : 0);
  let rows = kept?.count ?? 0;
  const beyond = scans
    .filter(({ head }) => head.id !== keptId)
    .filter(({ count }, index) => (rows += count) > MAX_SCAN_ROWS || index >= room);
  await noteEvicted(transaction, beyond.map(entryOfScan));
  await remove(
    transaction,
    beyond.map(({ head }) => head.id),
  );
}

/** Gives what it removed, for `putScanBack`. */
export async function deleteScan(id: string): Promise<WholeScan | undefined> {
  const removed = await writeAtomically(SCAN_STORES, "default", async (transaction) => {
    const scan = await readScanIn(transaction, id);
    await remove(transaction, [id]);
    return scan;
  });
  announce("scans");
  return removed;
}

export async function putScanBack(scan: WholeScan): Promise<void> {
  const { summary, pages, results } = scan;
  const { head, startedAt } = summary;
  await writeAtomically(SCAN_STORES, "default", (transaction) =>
    Promise.all([
      transaction.objectStore("scans").put(summary),
      transaction.objectStore("scanResults").put(results, [head.id, 0]),
      putSearchBack(transaction, scan),
      ...pages.map((page) =>
        transaction.objectStore("scanPages").put({ at: startedAt, page }, [head.id, page.page]),
      ),
    ]),
  );
  announce("scans");
}

export async function clearScans(): Promise<void> {
  await writeAtomically(SCAN_STORES, "default", async (transaction) =>
    remove(transaction, await transaction.objectStore("scans").getAllKeys()),
  );
  await dismissEvicted();
  announce("scans");
}
