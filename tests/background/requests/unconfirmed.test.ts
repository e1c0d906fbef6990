import fc from "fast-check";
import { expect, test } from "vitest";

import { faults } from "~demo/site/faults";

import { keys, pass, setUp } from "./support";

const EMPTY_OR_REFUSED = [
  ["empty", faults.empty(), "withheld", "missing"],
  ["refused", faults.refused(), "rejected", "failed"],
  ["403", { status: 403 }, "forbidden", "failed"],
];

test.for(EMPTY_OR_REFUSED)(
  "a site that turns %s halts, and none of it is kept",
  async ([, fault, cause]) => {
    const { scheduler, site, sent, cache, scan } = setUp({
      intercept: ({ number }) => (number > 100 ? fault : undefined),
    });
    const tab = await scan(keys(1, 400));
    expect(tab.halts()).toEqual([cause]);
    expect(tab.results().map(([key]) => key)).toEqual(keys(1, 100));
    expect([...cache.keys()]).toEqual(keys(1, 100));
    expect(sent.length).toBeLessThanOrEqual(145);

    site.intercept = undefined;
    scheduler.resume();
    expect((await scan(keys(1, 400))).keysWith("success")).toEqual(keys(1, 400));
  },
);

test.for(EMPTY_OR_REFUSED)("so does a job that ends on one %s answer", async ([, fault, cause]) => {
  const { cache, scan } = setUp({ intercept: ({ number }) => (number >= 40 ? fault : undefined) });
  const tab = await scan(keys(1, 40));
  expect([tab.halts(), tab.results().length, cache.size]).toEqual([[cause], 39, 39]);
});

test.for(EMPTY_OR_REFUSED)(
  "a healthy site's %s answers stand, anywhere",
  async ([, fault, , status]) => {
    for (const [from, count] of [
      [1, 20],
      [50, 20],
      [50, 120],
      [181, 20],
      [200, 1],
      [2, 199],
    ]) {
      const { sent, cache, scan } = setUp({
        intercept: ({ id }) => (id >= from && id < from + count ? fault : undefined),
      });
      const tab = await scan(keys(1, 200));
      expect(tab.halts()).toEqual([]);
      expect(tab.keysWith(status)).toEqual(keys(from, count));
      expect(tab.results()).toHaveLength(200);
      expect(sent.length, `${from}+${count}`).toBeLessThanOrEqual(220);
      if (from > 1) expect(cache.size).toBe(status === "missing" ? 200 : 200 - count);
    }
  },
);

test("an answer that was already on its way confirms nobody", async () => {
  const { cache, scan } = setUp({
    intercept: ({ number }) => (number === 1 ? { delayMs: 900 } : faults.empty()),
  });
  const tab = await scan(keys(1, 3));
  expect([tab.halts(), [...cache.keys()]]).toEqual([["withheld"], ["30:1"]]);
});

test("a confirmed answer keeps the time at which it came", async () => {
  const { cache, site, scan } = setUp({ delayMs: 1000 });
  await scan(keys(1, 1));
  site.intercept = ({ id }) => (id === 2 ? faults.empty() : undefined);
  const startedAt = Date.now();
  await scan(keys(2, 1));
  expect(cache.get("30:2").at).toBe(startedAt + 1000);
});

test("with nobody known to have rates, empty answers are marked, and not cached", async () => {
  const { cache, sent, scan } = setUp({ intercept: faults.empty });
  const tab = await scan(keys(1, 200));
  expect(tab.results().filter(([, { isUnconfirmed }]) => isUnconfirmed)).toHaveLength(200);
  expect([tab.halts(), cache.size]).toEqual([[], 0]);
  expect(sent.length).toBeLessThanOrEqual(220);
});

test("with nobody known to have rates, refusals halt, and carrying on gets further", async () => {
  const { scheduler, sent, scan } = setUp({
    intercept: ({ id }) => (id <= 60 ? faults.refused() : undefined),
  });
  expect((await scan(keys(1, 100))).halts()).toEqual(["rejected"]);
  expect(sent.length).toBeLessThanOrEqual(60);
  scheduler.resume();
  expect((await scan(keys(1, 100))).keysWith("success")).toEqual(keys(61, 40));
});

test.for([21, 38, 40])(
  "an endpoint that turns empty at %i costs nobody their rates",
  async (from) => {
    const { scan } = setUp({
      intercept: ({ endpoint, number }) =>
        endpoint === "ase" && number >= from ? faults.empty() : undefined,
    });
    expect((await scan(keys(1, 40))).keysWith("success")).toEqual(keys(1, 40));
  },
);

test("a creator who has lost their rates is not used for a check twice", async () => {
  const { scheduler, site, scan } = setUp();
  await scan(keys(1, 2));
  site.intercept = ({ id }) => (id > 1 ? faults.empty() : undefined);
  expect((await scan(keys(3, 1))).halts()).toEqual(["withheld"]);
  scheduler.resume();
  expect((await scan(keys(3, 1))).keysWith("missing")).toEqual(["30:3"]);
});

test("empty answers from before a pause are asked for again", async () => {
  const { scan } = setUp({
    intercept: ({ number }) =>
      number === 16 ? faults.throttled(30) : number > 8 && number < 16 ? faults.empty() : undefined,
  });
  expect((await scan(keys(1, 40))).keysWith("success")).toEqual(keys(1, 40));
});

test("whatever the delays, only creators without rates are called missing, within 1.1 requests each", async () => {
  const scenes = fc.record({
    lacksRates: fc.array(fc.boolean(), { minLength: 1, maxLength: 30 }),
    delays: fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 7 }),
    holdsBackFrom: fc.integer({ min: 2, max: 400 }),
    pageGapMs: fc.constantFrom(0, 500, 5000),
  });
  await fc.assert(
    fc.asyncProperty(scenes, async ({ lacksRates, delays, holdsBackFrom, pageGapMs }) => {
      const lacks = (id) => id > 1 && lacksRates[id % lacksRates.length];
      const { scheduler, sent, site, openTab, scan } = setUp({
        intercept: ({ id, number }) => ({
          delayMs: delays[number % delays.length],
          ...((lacks(id) || number >= holdsBackFrom) && faults.empty()),
        }),
      });
      await scan(keys(1, 1));
      const tab = openTab();
      for (let page = 0; page < 10; page++) {
        scheduler.want(tab, keys(1 + page * 20, 20), "backlog");
        await pass(pageGapMs);
      }
      await pass(60_000);
      expect(tab.keysWith("missing").filter((key) => !lacks(key.slice(3)))).toEqual([]);
      expect(site.maxInFlight).toBeLessThanOrEqual(4);
      if (tab.halts().length > 0) return void expect(sent.length).toBeGreaterThan(holdsBackFrom);
      expect(tab.results()).toHaveLength(200);
      expect(sent.length).toBeLessThanOrEqual(220);
    }),
    { seed: 9, numRuns: 60 },
  );
});

test("an empty answer does not wait for another creator's timeout", async () => {
  const { scheduler, openTab } = setUp({
    intercept: ({ id }) => ({ 2: faults.empty(), 3: { delayMs: 7000 } })[id],
  });
  const tab = openTab();
  scheduler.want(tab, keys(1, 3), "shown");
  await pass(2500);
  expect([tab.keysWith("missing"), tab.results().length]).toEqual([keys(2, 1), 2]);
});
