import { database, keysStartingWith } from "~lib/storage/database";
import type { Reading } from "~lib/storage/schema";

import {
  LOOK_UP_STORES,
  type LookUpStores,
  type LookUpSummary,
  type SavedLookUp,
  type Source,
} from "./saved-look-up";

/** The newest first. */
export async function listLookUps(): Promise<LookUpSummary[]> {
  const all = await (await database()).getAll("lookUps");
  return all.sort((a, b) => b.sequence - a.sequence);
}

export async function readLookUpIn(
  transaction: Reading<LookUpStores>,
  id: string,
): Promise<SavedLookUp | undefined> {
  const [summary, list, chunks] = await Promise.all([
    transaction.objectStore("lookUps").get(id),
    transaction.objectStore("lookUpLists").get(id),
    transaction.objectStore("lookUpAnswers").getAll(keysStartingWith(id)),
  ]);
  return summary && list && { summary, list, log: chunks.flat() };
}

export async function readLookUp(id: string): Promise<SavedLookUp | undefined> {
  return readLookUpIn((await database()).transaction(LOOK_UP_STORES, "readonly"), id);
}

/** None for a look-up of format 2, which kept no file. */
export async function readSource(id: string): Promise<Source | undefined> {
  return (await database()).get("lookUpSources", id);
}
