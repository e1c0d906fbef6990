import * as v from "valibot";

import { stamp, TICKS_STAMP } from "~lib/messaging/stamp";
import { database, writeAtomically } from "~lib/storage/database";
import type { Writing } from "~lib/storage/schema";
import { sameItems } from "~lib/util/memoize";

import { SCAN_STORES, searchIdOf, type ScanStores, type WholeScan } from "./read-scans";
import type { TickChange } from "./saved-scan";
import { SetupSchema, type Setup } from "./setup";

/** Ticks and a set-up are stored only beside a saved scan or look-up, and go with the last one. */
async function isSaved(transaction: Writing<ScanStores>, searchId: string): Promise<boolean> {
  const scans = transaction.objectStore("scans");
  const counts = await Promise.all([
    scans.index("search").count(searchId),
    scans.count(searchId),
    transaction.objectStore("lookUps").count(searchId),
  ]);
  return counts.some(Boolean);
}

/**
 * Stores changes, not the whole set, so that two tabs lose none of each other's.
 * Gives all of the search's ticks, or `undefined` where no scan of it is saved.
 */
export async function changeTicks(
  searchId: string,
  changes: TickChange[],
): Promise<string[] | undefined> {
  let hasChanged = false;
  const ticks = await writeAtomically(SCAN_STORES, "default", async (transaction) => {
    if (!(await isSaved(transaction, searchId))) return undefined;
    const store = transaction.objectStore("scanTicks");
    const before = (await store.get(searchId)) ?? [];
    const keys = new Set(before);
    for (const [key, isTicked] of changes) keys[isTicked ? "add" : "delete"](key);
    const after = [...keys];
    hasChanged = !sameItems(before, after);
    if (hasChanged) await store.put(after, searchId);
    return after;
  });
  if (hasChanged) stamp(TICKS_STAMP);
  return ticks;
}

export async function readSetup(searchId: string): Promise<Setup | undefined> {
  const parsed = v.safeParse(SetupSchema, await (await database()).get("setups", searchId));
  return parsed.success ? parsed.output : undefined;
}

/** Whether it was stored. */
export function saveSetup(searchId: string, setup: Setup): Promise<boolean> {
  return writeAtomically(SCAN_STORES, "default", async (transaction) => {
    if (!(await isSaved(transaction, searchId))) return false;
    await transaction.objectStore("setups").put(setup, searchId);
    return true;
  });
}

/** For the searches of scans that have just been removed. */
export async function forgetSearches(
  transaction: Writing<ScanStores>,
  searchIds: string[],
): Promise<void> {
  for (const searchId of new Set(searchIds)) {
    if (await isSaved(transaction, searchId)) continue;
    await transaction.objectStore("scanTicks").delete(searchId);
    await transaction.objectStore("setups").delete(searchId);
  }
}

/** Unless another scan of the search has kept them, in which case they may have changed since. */
export async function putSearchBack(
  transaction: Writing<ScanStores>,
  { summary, ticks, setup }: WholeScan,
): Promise<void> {
  const searchId = searchIdOf(summary);
  const [tickStore, setups] = [
    transaction.objectStore("scanTicks"),
    transaction.objectStore("setups"),
  ];
  if (!(await tickStore.count(searchId))) await tickStore.put(ticks, searchId);
  if (setup && !(await setups.count(searchId))) await setups.put(setup, searchId);
}
