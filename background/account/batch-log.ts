import type { StoredBatch } from "~lib/account/types";
import { database, keysStartingWith, storedValue } from "~lib/storage/database";

const WRITES_KEY = "batchWrites";

/** How often a batch was written. It tells readers whether anything changed, and needs no clock. */
export async function countWrites(): Promise<number> {
  return (await storedValue<number>(WRITES_KEY).read()) ?? 0;
}

export async function writeBatch(batch: StoredBatch): Promise<void> {
  const transaction = (await database()).transaction(["values", "batches"], "readwrite", {
    durability: "strict",
  });
  const values = transaction.objectStore("values");
  const write = async (): Promise<void> => {
    await values.put(Number((await values.get(WRITES_KEY)) ?? 0) + 1, WRITES_KEY);
    await transaction.objectStore("batches").put(batch);
  };
  await Promise.all([write(), transaction.done]);
}

/** Newest first. Those without a `sequence` are the oldest, in the order of their dates. */
export async function readBatches(accountId: string): Promise<StoredBatch[]> {
  const batches = await (await database()).getAll("batches", keysStartingWith(accountId));
  return batches.sort((a, b) => (a.sequence ?? -1) - (b.sequence ?? -1)).reverse();
}
