import { database, storedValue } from "~lib/storage/database";
import type { Schema } from "~lib/storage/schema";
import { createQueue } from "~lib/util/queue";
import type { Question } from "~lib/xingtu/question";
import { RESOURCES } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";

import { isUsable, keysOfKind, toAnswer } from "./cached-answer";

const SWEEP_EVERY_MS = 6 * 60 * 60 * 1000;
/** Small transactions, so that a page that asks meanwhile does not wait for the whole sweep. */
const CHUNK = 500;
/** Room is made for a while, not for one answer. */
const SHARE_KEPT_WHEN_FULL = 0.9;

const lastSweep = storedValue<number>("cacheSweptAt");
const inOrder = createQueue();

async function findSurplus({ kinds, maxCached }: Resource): Promise<Question[]> {
  const expired: Question[] = [];
  const usable: { key: Question; at: number }[] = [];
  for (const kind of kinds) {
    for (let range: IDBKeyRange | undefined = keysOfKind(kind); range;) {
      const records: Schema["answers"]["value"][] = await (
        await database()
      ).getAll("answers", range, CHUNK);
      for (const record of records) {
        if (isUsable(record.key, toAnswer(record))) usable.push({ key: record.key, at: record.at });
        else expired.push(record.key);
      }
      const last = records[CHUNK - 1]?.key;
      range = last && keysOfKind(kind, last);
    }
  }
  if (usable.length <= maxCached) return expired;
  const oldest = usable.sort((a, b) => b.at - a.at).slice(maxCached * SHARE_KEPT_WHEN_FULL);
  return [...expired, ...oldest.map(({ key }) => key)];
}

async function isOverfull({ kinds, maxCached }: Resource): Promise<boolean> {
  const { store } = (await database()).transaction("answers");
  const counts = await Promise.all(kinds.map((kind) => store.count(keysOfKind(kind))));
  return counts.reduce((sum, count) => sum + count, 0) > maxCached;
}

async function remove(keys: Question[]): Promise<void> {
  while (keys.length > 0) {
    const { store, done } = (await database()).transaction("answers", "readwrite");
    await Promise.all([...keys.splice(0, CHUNK).map((key) => store.delete(key)), done]);
  }
}

/** Removes expired answers every few hours, and the oldest of a resource that has too many. */
export function sweepCache(): Promise<void> {
  return inOrder(async () => {
    const isDue = Math.abs(Date.now() - ((await lastSweep.read()) ?? 0)) >= SWEEP_EVERY_MS;
    for (const resource of RESOURCES)
      if (isDue || (await isOverfull(resource))) await remove(await findSurplus(resource));
    if (isDue) await lastSweep.write(Date.now());
  });
}
