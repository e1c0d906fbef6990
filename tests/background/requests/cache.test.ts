import "../../support/fresh-database";

import { beforeEach, expect, test, vi } from "vitest";

import { AnswerCache } from "~background/requests/cache";
import { sweepCache } from "~background/requests/sweep-cache";
import { database } from "~lib/storage/database";
import { prices } from "~lib/xingtu/resources/prices";
import { rates } from "~lib/xingtu/resources/rates";

const HOUR = 3_600_000;
const figures = { single: "<0.02%" };
const storedKeys = async () => (await database()).getAllKeys("answers");

beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"] }));

async function store(records) {
  const { store, done } = (await database()).transaction("answers", "readwrite");
  await Promise.all([...records.map((record) => store.put(record)), done]);
  return new AnswerCache(() => undefined);
}

test("format 2's answers are used; one dated a day ahead is dropped for good", async () => {
  const ages = { "30:1": -25 * HOUR, "30:2": -2 * HOUR, "30:3": -1, "30:4": 25 * HOUR };
  const keys = Object.keys(ages);
  const cache = await store(keys.map((key) => ({ key, figures, at: Date.now() + ages[key] })));
  expect(await cache.sampleAnswered(rates)).toEqual(["30:2", "30:3"]);
  await cache.load(keys);

  vi.setSystemTime(Date.now() - HOUR);
  expect(cache.get("30:3").value).toEqual(figures);
  vi.setSystemTime(Date.now() + 3 * HOUR);
  expect(keys.filter((key) => cache.get(key))).toEqual(["30:2", "30:3"]);
  await expect.poll(storedKeys).toEqual(["30:2", "30:3"]);
});

test.for([3, 2500])(
  "of the disk, only the %i answers asked for come into memory",
  async (count) => {
    const keys = Array.from({ length: count + 1 }, (_, index) => `90:${index + 1}`);
    const cache = await store(keys.map((key) => ({ key, value: figures, at: Date.now() })));
    await cache.load(keys.slice(1));
    expect(keys.filter((key) => cache.get(key))).toEqual(keys.slice(1));
  },
);

test("an empty answer replaces none with content, and an unverified one lasts an hour", () => {
  const cache = new AnswerCache(() => undefined);
  cache.set("30:1", { value: figures, at: Date.now() });
  for (const key of ["30:1", "30:2", "prices:1"]) cache.set(key, { value: {}, at: Date.now() });
  expect(cache.get("prices:1")).toBeDefined();
  vi.setSystemTime(Date.now() + HOUR);
  const values = ["30:1", "30:2", "prices:1"].map((key) => cache.get(key)?.value);
  expect(values).toEqual([figures, {}, undefined]);
  return cache.clear();
});

test("a sweep drops what has expired, and the oldest of a resource that has too many", async () => {
  vi.spyOn(prices, "maxCached", "get").mockReturnValue(600);
  const priced = (id) => ({ key: `prices:${id}`, value: { price: 1 }, at: Date.now() - id });
  await store([
    ...Array.from({ length: 601 }, (_, index) => priced(index + 1)),
    { key: "30:1", value: figures, at: Date.now() - 25 * HOUR },
    { key: "30:2", value: figures, at: Date.now() - 23 * HOUR },
  ]);
  await sweepCache();
  const kept = Array.from({ length: 540 }, (_, index) => `prices:${index + 1}`);
  expect(await storedKeys()).toEqual(["30:2", ...kept].sort());
});
