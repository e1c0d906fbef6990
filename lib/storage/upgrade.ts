import { unwrap, type IDBPDatabase } from "idb";

import { rateKey, type RateKey, type RateResult, type Period } from "~lib/rates/types";
import { uniqueCreators } from "~lib/scan/coverage";

import { FORMAT_3_STEPS } from "./format-3/steps";
import type { Schema, Upgrading } from "./schema";

type StoredPage = Schema["scanPages"]["value"];

function createFormat1(db: IDBPDatabase<Schema>): void {
  db.createObjectStore("values");
  db.createObjectStore("tokens");
  db.createObjectStore("answers", { keyPath: "key" });
  unwrap(db.createObjectStore("scanPages")).createIndex("at", "at");
  const keyPath = ["payload.logtoUserId", "payload.createdAt", "payload.batchId"];
  db.createObjectStore("batches", { keyPath }).createIndex("attemptId", "attemptId");
}

/** Format 1 kept an unfinished scan's pages under the digest of its search, oldest first here. */
async function readFormat1Scans(transaction: Upgrading): Promise<[string, StoredPage[]][]> {
  const store = transaction.objectStore("scanPages");
  const scans = new Map<string, StoredPage[]>();
  for (const [search] of await store.index("at" as never).getAllKeys()) {
    if (!scans.has(search))
      scans.set(search, await store.getAll(IDBKeyRange.bound([search], [search, []])));
  }
  return [...scans];
}

/** The pages stay where they are: the digest becomes the scan's id. */
async function moveToFormat2(db: IDBPDatabase<Schema>, transaction: Upgrading): Promise<void> {
  const scans = db.createObjectStore("scans", { keyPath: "head.id" });
  scans.createIndex("search", "search");
  const results = db.createObjectStore("scanResults");
  db.createObjectStore("scanTicks");
  db.createObjectStore("shortlists", { keyPath: "id" });
  db.createObjectStore("members");

  const cached = await transaction.objectStore("answers").getAll();
  const answers = new Map(cached.map(({ key, ...answer }) => [key, answer]));
  for (const [sequence, [id, stored]] of (await readFormat1Scans(transaction)).entries()) {
    const creators = uniqueCreators(stored.map(({ page }) => page));
    const answersFor = (period: Period): [RateKey, RateResult][] =>
      creators.flatMap(({ key }) => {
        const answer = answers.get(rateKey(period, key));
        return answer && "figures" in answer ? [[rateKey(period, key), answer]] : [];
      });
    const [short, long] = [answersFor(30), answersFor(90)];
    const period = long.length > short.length ? 90 : 30;
    await results.put([...short, ...long], [id, 0]);
    await scans.put({
      head: {
        id,
        kind: "search",
        keyword: "",
        window: period,
        unfinished: "reloaded",
        hasMorePages: false,
      },
      search: id,
      sequence,
      startedAt: Math.min(...stored.map(({ at }) => at)),
      revision: 0,
      count: creators.length,
      pageCount: stored.length,
      hasGaps: false,
      isFromFormat1: true,
    });
  }
  transaction.objectStore("scanPages").deleteIndex("at");
}

export async function upgrade(
  db: IDBPDatabase<Schema>,
  oldVersion: number,
  transaction: Upgrading,
): Promise<void> {
  if (oldVersion < 1) createFormat1(db);
  if (oldVersion < 2) await moveToFormat2(db, transaction);
  if (oldVersion < 3) for (const step of FORMAT_3_STEPS) await step(db, transaction);
}
