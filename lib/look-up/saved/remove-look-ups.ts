import { announce } from "~lib/library/announce";
import { noteEvicted } from "~lib/library/evicted-scans";
import { entryOfLookUp } from "~lib/library/history";
import { MEGABYTE } from "~lib/sheets/limits";
import { keysStartingWith, writeAtomically } from "~lib/storage/database";
import type { Writing } from "~lib/storage/schema";

import { readLookUpIn } from "./read-look-ups";
import {
  LOOK_UP_STORES,
  type LookUpStores,
  type LookUpSummary,
  type SavedLookUp,
  type Source,
} from "./saved-look-up";

export const MAX_LOOK_UPS = 50;
export const MAX_LOOK_UP_LINES = 100_000;
export const MAX_SOURCES_MB = 200;

export interface RemovedLookUp extends SavedLookUp {
  source: Source | undefined;
  ticks: string[];
}

async function remove(transaction: Writing<LookUpStores>, id: string): Promise<void> {
  await Promise.all([
    transaction.objectStore("lookUps").delete(id),
    transaction.objectStore("lookUpLists").delete(id),
    transaction.objectStore("lookUpSources").delete(id),
    transaction.objectStore("lookUpAnswers").delete(keysStartingWith(id)),
    transaction.objectStore("scanTicks").delete(id),
  ]);
}

/** Removes the oldest look-ups beyond the quota. One that the user named is outside it. */
export async function evictLookUps(
  transaction: Writing<LookUpStores>,
  keptId: string,
): Promise<void> {
  const unnamed = (await transaction.objectStore("lookUps").getAll()).filter(({ name }) => !name);
  const rank = ({ id, sequence }: LookUpSummary): number => (id === keptId ? Infinity : sequence);
  let [lines, size] = [0, 0];
  const beyond = unnamed
    .sort((a, b) => rank(b) - rank(a))
    .filter(({ id, count, sourceSize }, index) => {
      lines += count;
      size += sourceSize;
      const fits =
        index < MAX_LOOK_UPS && lines <= MAX_LOOK_UP_LINES && size <= MAX_SOURCES_MB * MEGABYTE;
      return !fits && id !== keptId;
    });
  await Promise.all(beyond.map(({ id }) => remove(transaction, id)));
  await noteEvicted(transaction, beyond.map(entryOfLookUp));
}

/** Gives what it removed, for `putLookUpBack`. */
export async function deleteLookUp(id: string): Promise<RemovedLookUp | undefined> {
  const removed = await writeAtomically(LOOK_UP_STORES, "default", async (transaction) => {
    const [saved, source, ticks = []] = await Promise.all([
      readLookUpIn(transaction, id),
      transaction.objectStore("lookUpSources").get(id),
      transaction.objectStore("scanTicks").get(id),
    ]);
    await remove(transaction, id);
    return saved && { ...saved, source, ticks };
  });
  announce("scans");
  return removed;
}

export async function putLookUpBack(removed: RemovedLookUp): Promise<void> {
  const { summary, list, log, source, ticks } = removed;
  const { id } = summary;
  await writeAtomically(LOOK_UP_STORES, "default", async (transaction) => {
    // One that was still running has saved itself again, with more answers.
    const running = await transaction.objectStore("lookUps").get(id);
    await Promise.all([
      transaction.objectStore("lookUps").put({ ...(running ?? summary), name: summary.name }),
      transaction.objectStore("scanTicks").put(ticks, id),
      !running && transaction.objectStore("lookUpLists").put(list, id),
      !running && transaction.objectStore("lookUpAnswers").put(log, [id, 0]),
      source !== undefined && transaction.objectStore("lookUpSources").put(source, id),
    ]);
  });
  announce("scans");
}

export async function clearLookUps(): Promise<void> {
  await writeAtomically(LOOK_UP_STORES, "default", async (transaction) => {
    const ids = await transaction.objectStore("lookUps").getAllKeys();
    await Promise.all(ids.map((id) => remove(transaction, id)));
  });
  announce("scans");
}
