import { announce } from "~lib/library/announce";
import type { StopCause } from "~lib/scan/interruption";
import { keysStartingWith, writeAtomically } from "~lib/storage/database";
import type { Writing } from "~lib/storage/schema";

import type { Answer } from "../answers";
import { evictLookUps } from "./remove-look-ups";
import {
  LOOK_UP_STORES,
  type LookUpHead,
  type LookUpStores,
  type LookUpSummary,
  type SavedList,
  type Source,
} from "./saved-look-up";

type Transaction = Writing<LookUpStores>;

/** One record for each answer would take too long to read. */
const ANSWERS_PER_CHUNK = 100;

export interface LookUpUpdate {
  head: LookUpHead;
  unfinished: StopCause | undefined;
  /** Learnt since the last save. */
  answers: Answer[];
  /** Where it was read anew since the last save. */
  list?: SavedList | undefined;
  /** For a look-up that is not stored: a new one, or one that was deleted while it was open. */
  whole: () => { list: SavedList; log: Answer[]; source: Source | undefined };
}

async function append(transaction: Transaction, id: string, answers: Answer[]): Promise<void> {
  if (answers.length === 0) return;
  const store = transaction.objectStore("lookUpAnswers");
  const last = await store.openCursor(keysStartingWith(id), "prev");
  if (last && last.value.length < ANSWERS_PER_CHUNK) await last.update([...last.value, ...answers]);
  else await store.put(answers, [id, last ? last.key[1] + 1 : 0]);
}

async function create(transaction: Transaction, update: LookUpUpdate): Promise<LookUpSummary> {
  const { head, unfinished } = update;
  const { list, log, source } = update.whole();
  const others = await transaction.objectStore("lookUps").getAll();
  const summary = {
    ...head,
    unfinished,
    sequence: Math.max(0, ...others.map(({ sequence }) => sequence)) + 1,
    revision: 0,
    count: list.lines.length,
    sourceSize: source?.length ?? 0,
  };
  await Promise.all([
    transaction.objectStore("lookUps").put(summary),
    transaction.objectStore("lookUpLists").put(list, head.id),
    source !== undefined && transaction.objectStore("lookUpSources").put(source, head.id),
    append(transaction, head.id, log),
  ]);
  await evictLookUps(transaction, head.id);
  return summary;
}

async function write(transaction: Transaction, update: LookUpUpdate): Promise<LookUpSummary> {
  const { head, unfinished, answers, list } = update;
  const before = await transaction.objectStore("lookUps").get(head.id);
  if (!before) return create(transaction, update);
  const summary = {
    ...before,
    unfinished,
    revision: before.revision + 1,
    count: list?.lines.length ?? before.count,
  };
  await Promise.all([
    transaction.objectStore("lookUps").put(summary),
    list && transaction.objectStore("lookUpLists").put(list, head.id),
    append(transaction, head.id, answers),
  ]);
  return summary;
}

/** Creates the look-up or adds to it. */
export async function saveLookUp(update: LookUpUpdate): Promise<LookUpSummary> {
  const summary = await writeAtomically(LOOK_UP_STORES, "default", (transaction) =>
    write(transaction, update),
  );
  announce("scans");
  return summary;
}

export async function renameLookUp(id: string, name: string): Promise<void> {
  await writeAtomically(LOOK_UP_STORES, "default", async (transaction) => {
    const store = transaction.objectStore("lookUps");
    const summary = await store.get(id);
    if (summary) await store.put({ ...summary, name });
  });
  announce("scans");
}
