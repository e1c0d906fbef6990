import type { StoredBatch } from "~lib/account/types";
import { database, storedValue, writeAtomically } from "~lib/storage/database";
import type { Writing } from "~lib/storage/schema";

const WRITES_KEY = "batchWrites";

/** How often a batch was written. It tells readers whether anything changed, and needs no clock. */
export async function countWrites(): Promise<number> {
  return (await storedValue<number>(WRITES_KEY).read()) ?? 0;
}

function change(
  work: (transaction: Writing<["values", "batches"]>) => Promise<unknown>,
): Promise<void> {
  return writeAtomically(["values", "batches"], "strict", async (transaction) => {
    const values = transaction.objectStore("values");
    await values.put(Number((await values.get(WRITES_KEY)) ?? 0) + 1, WRITES_KEY);
    await work(transaction);
  });
}

export function writeBatch(batch: StoredBatch): Promise<void> {
  return change((transaction) => transaction.objectStore("batches").put(batch));
}

export function removeBatch({ payload }: StoredBatch): Promise<void> {
  const { logtoUserId, createdAt, batchId } = payload;
  return change((transaction) =>
    transaction.objectStore("batches").delete([logtoUserId, createdAt, batchId]),
  );
}

/** Of every account, newest first. Those without a `sequence` are the oldest, in the order of their dates. */
export async function readBatches(): Promise<StoredBatch[]> {
  const batches = await (await database()).getAll("batches");
  return batches.sort((a, b) => (a.sequence ?? -1) - (b.sequence ?? -1)).reverse();
}
