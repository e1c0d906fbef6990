import "../../support/fresh-database";

import { expect, test, vi } from "vitest";

import { AnswerCache } from "~background/rates/cache";
import { continueClock, readClock, steadyNow } from "~background/rates/clock";
import { database } from "~lib/storage/database";

const HOUR = 3_600_000;

test.for([
  [5000, 5000],
  [-HOUR, 0],
])("the next worker counts a wall-clock gap of %i ms as %i", ([gap, counted]) => {
  vi.useFakeTimers();
  const reading = readClock();
  vi.setSystemTime(Date.now() + gap);
  continueClock(reading);
  expect(steadyNow() - reading.steady).toBeCloseTo(counted);
});

test("an answer dated a day ahead is dropped for good, and is no witness", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const db = await database();
  const answers = { "30:1": -25 * HOUR, "30:2": -2 * HOUR, "30:3": -1, "30:4": 25 * HOUR };
  for (const [key, offset] of Object.entries(answers))
    await db.put("answers", { key, figures: { single: "<0.02%" }, at: Date.now() + offset });
  const cache = new AnswerCache(() => undefined);
  await cache.load();
  expect(cache.newestWithRates(5)).toEqual(["30:3", "30:2"]);

  vi.setSystemTime(Date.now() - HOUR);
  expect(cache.get("30:3")).toBeDefined();
  vi.setSystemTime(Date.now() + 3 * HOUR);
  expect(Object.keys(answers).filter((key) => cache.get(key))).toEqual(["30:2", "30:3"]);
  await expect.poll(() => db.getAllKeys("answers")).toEqual(["30:2", "30:3"]);
});
