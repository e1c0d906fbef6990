import "fake-indexeddb/auto";

import { openDB } from "idb";
import { afterEach, beforeAll, expect, test, vi } from "vitest";

import { findScans } from "~lib/library/find-scans";
import { digest, listScans } from "~lib/library/read-scans";
import { database, storedValue } from "~lib/storage/database";
import { AnswerCache } from "~background/requests/cache";
import { readSettings } from "~background/settings";

import stored from "../../support/stored-v1.json";

const HOUR_MS = 3_600_000;
const setTime = (hours) =>
  vi.useFakeTimers({ toFake: ["Date"], now: stored.writtenAt + hours * HOUR_MS });
afterEach(() => void vi.useRealTimers());

// Laid out as format 1 has it, without the product's code. Every later release must open this.
beforeAll(async () => {
  const db = await openDB("sces", 1, {
    upgrade(fresh) {
      fresh.createObjectStore("values");
      fresh.createObjectStore("tokens");
      fresh.createObjectStore("answers", { keyPath: "key" });
      fresh.createObjectStore("scanPages").createIndex("at", "at");
      const keyPath = ["payload.logtoUserId", "payload.createdAt", "payload.batchId"];
      fresh.createObjectStore("batches", { keyPath }).createIndex("attemptId", "attemptId");
    },
  });
  for (const { store, value, key } of stored.records) await db.put(store, value, key);
  db.close();
});

test("what format 1 stored opens whole", async () => {
  setTime(23);
  const [settings, preferences, answer, scanPage, batch] = stored.records.map(({ value }) => value);
  const cache = new AnswerCache(() => undefined);
  await cache.load([answer.key]);
  expect(await readSettings()).toEqual(settings);
  expect(await storedValue("preferences").read()).toEqual(preferences);
  expect(cache.get(answer.key).value).toEqual(answer.figures);
  expect((await findScans(await digest("search"), 30))[0]).toMatchObject({
    head: { kind: "search", window: 30, unfinished: "reloaded" },
    startedAt: stored.writtenAt,
    pages: [scanPage.page],
    results: [[answer.key, { figures: answer.figures, at: answer.at }]],
  });
  expect(await (await database()).getAll("batches")).toEqual([batch]);
});

test("after 24 hours an answer ends, and a scan is listed but not reused", async () => {
  setTime(23);
  const cache = new AnswerCache(() => undefined);
  await cache.load([stored.records[2].value.key]);
  setTime(24.01);
  expect(cache.get(stored.records[2].value.key)).toBeUndefined();
  expect(await findScans(await digest("search"), 30)).toEqual([]);
  expect(await listScans()).toMatchObject([{ count: 1, pageCount: 1 }]);
});
