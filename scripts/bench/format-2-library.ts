import type { Page } from "playwright-core";

import { scanOf } from "../../demo/saved-scan";
import { makeCreators } from "../../demo/site";
import type { ScanUpdate } from "../../lib/library/saved-scan";

export const SCANS = 10;
export const SCAN_SIZE = 10_000;
export const MEMBERS = 2000;
const RESULTS_PER_CHUNK = 100;
const DAY_MS = 24 * 60 * 60 * 1000;

type StoredRecord = [store: string, value: unknown, key?: IDBValidKey];

/** Runs in the page. The first call makes the stores as format 2 has them. */
function writeRecords(text: string): Promise<void> {
  const request = indexedDB.open("sces", 2);
  request.onupgradeneeded = () => {
    const db = request.result;
    for (const name of ["values", "tokens", "scanPages", "scanResults", "scanTicks", "members"])
      db.createObjectStore(name);
    db.createObjectStore("answers", { keyPath: "key" });
    db.createObjectStore("shortlists", { keyPath: "id" });
    db.createObjectStore("scans", { keyPath: "head.id" }).createIndex("search", "search");
    const keyPath = ["payload.logtoUserId", "payload.createdAt", "payload.batchId"];
    db.createObjectStore("batches", { keyPath }).createIndex("attemptId", "attemptId");
  };
  return new Promise((resolve, reject) => {
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const db = request.result;
      const transaction = db.transaction([...db.objectStoreNames], "readwrite");
      for (const [store, value, key] of JSON.parse(text) as StoredRecord[])
        transaction.objectStore(store).put(value, key);
      transaction.oncomplete = () => resolve(db.close());
      transaction.onabort = () => reject(transaction.error);
    };
  });
}

function scanRecords(
  { head, pages, results }: ScanUpdate,
  sequence: number,
  at: number,
): StoredRecord[] {
  const counts = { revision: 1, count: SCAN_SIZE, pageCount: pages.length, hasGaps: false };
  const records: StoredRecord[] = [["scans", { head, sequence, startedAt: at, ...counts }]];
  for (const page of pages) records.push(["scanPages", { at, page }, [head.id, page.page]]);
  for (let first = 0; first < results.length; first += RESULTS_PER_CHUNK)
    records.push([
      "scanResults",
      results.slice(first, first + RESULTS_PER_CHUNK),
      [head.id, first],
    ]);
  return records;
}

function listRecords({ pages, results }: ScanUpdate, at: number): StoredRecord[] {
  const creators = pages.flatMap((page) => page.creators).slice(0, MEMBERS);
  return [
    ["shortlists", { id: "list", name: "618", createdAt: at }],
    ...creators.map((creator, index): StoredRecord => {
      const member = {
        creator,
        window: 30,
        result: results[index]?.[1],
        note: "",
        place: at + index,
      };
      return ["members", member, ["list", creator.key]];
    }),
  ];
}

const SINCE_FORMAT_3 = new Set(["listAt", "gender", "followerGain15", "uid"]);

/** Fills the database's place with as much as format 2 would keep. No creator is in two scans. */
export async function layFormat2Library(page: Page): Promise<void> {
  const at = Date.now() - 2 * DAY_MS;
  await page.evaluate(() => void indexedDB.deleteDatabase("sces"));
  for (let seed = 1; seed <= SCANS; seed++) {
    const scan = scanOf(makeCreators(SCAN_SIZE, seed), { keyword: `搜索 ${seed}` }, at);
    const records = [...scanRecords(scan, seed, at), ...(seed === 1 ? listRecords(scan, at) : [])];
    const text = JSON.stringify(records, (key, value: unknown) =>
      SINCE_FORMAT_3.has(key) ? undefined : value,
    );
    await page.evaluate(writeRecords, text);
  }
}
