import "../../support/fresh-database";

import fc from "fast-check";
import { expect, test, vi } from "vitest";

import { listScans, whyUnfinished } from "~lib/library/read-scans";
import { useCreators } from "~stores/creators";
import { currentLimit, readCollection } from "~stores/market/collection";
import { useScreen } from "~stores/market/screen";
import { useMarketView } from "~stores/market/view";

import { listing, range, until, visitFakeMarket } from "../../support/fake-market";
import { SEEDED } from "../../support/fixtures";

// Two of them begin with the same page.
const SEARCHES = { 露营: range(0, 130), 帐篷: range(0, 45), 美妆: range(500, 630) };
const FAULTS = {
  none: (answer) => answer,
  refusal: (answer) => (page) => (page === 3 ? { failure: "network" } : answer(page)),
  overlap: (answer) => (page) => {
    if (page !== 2) return answer(page);
    const creators = [...answer(1).creators.slice(-6), ...answer(2).creators.slice(6)];
    return { ...answer(2), creators };
  },
};

const step = (name, value = fc.constant(undefined)) => fc.tuple(fc.constant(name), value);
const search = step("search", fc.constantFrom(...Object.keys(SEARCHES)));
const cut = fc.oneof(step("stop"), step("reload"), step("captcha"), search);
const anyStep = fc.oneof(
  ...["export", "continueScan", "scanAnew", "reload"].map((name) => step(name)),
  search,
  step("turnTo", fc.integer({ min: 1, max: 3 })),
  step("range", fc.constantFrom("all", "first5", "current")),
  step("period", fc.constantFrom(30, 90)),
  step("hours", fc.constantFrom(-2, 13, 25)),
  step("fault", fc.constantFrom(...Object.keys(FAULTS))),
  { weight: 4, arbitrary: step("cutExport", fc.tuple(fc.nat(130), cut)) },
);
const walks = fc.sample(
  fc.tuple(fc.boolean(), fc.array(anyStep, { minLength: 4, maxLength: 12, size: "max" })),
  { ...SEEDED, numRuns: 30 },
);

const idsOf = (creators) => creators.map(({ id }) => id).toSorted();

async function startUser(hasPager) {
  let fault = "none";
  let market;
  const answer = (page) => FAULTS[fault](listing(SEARCHES[market?.keyword ?? "露营"]))(page);
  market = await visitFakeMarket(answer, { hasPager });
  const wholeExports = [];

  function finish() {
    const { creators, unfinished, loading } = readCollection();
    const limit = currentLimit();
    const wanted =
      limit === "current"
        ? useScreen.getState().list.creators
        : SEARCHES[market.keyword].slice(0, limit * 20);
    if (!unfinished)
      wholeExports.push([
        [idsOf(creators), loading],
        [idsOf(wanted), 0],
      ]);
  }
  const can = {
    export: () => market.jobs.start({ finish }),
    stop: () => market.jobs.stop(),
    continueScan: () => market.jobs.continueScan(),
    scanAnew: () => market.jobs.scanAnew(),
    search: (word) => market.search(word, answer),
    turnTo: (page) => page * 20 - 20 < SEARCHES[market.keyword].length && market.turnTo(page),
    range: (chosen) => useMarketView.setState({ range: chosen }),
    period: (days) => useMarketView.setState({ period: days }),
    hours: (count) => vi.setSystemTime(Date.now() + count * 3_600_000),
    fault: (name) => (fault = name),
    captcha: () => useCreators.setState({ halt: "captcha" }),
    leave: () => market.leave(),
    async reload() {
      await market.leave();
      market = await visitFakeMarket(answer, { hasPager, keyword: market.keyword });
    },
    async cutExport([tenths, [name, value]]) {
      can.export();
      const end = performance.now() + tenths * 100;
      await until(() => performance.now() >= end);
      await can[name](value);
    },
  };
  async function take(...steps) {
    for (const [name, value] of steps) {
      await can[name](value);
      await market.settle();
    }
  }
  return { take, wholeExports };
}

test.for(walks.map((walk, number) => [number, ...walk]))(
  "whatever the user and the site do, what is called whole is whole, and 继续 gets there: walk %i",
  async ([, hasPager, walk]) => {
    const { take, wholeExports } = await startUser(hasPager);
    const byHand = hasPager ? [] : [1, 2, 3, 4, 5, 6, 7].map((page) => ["turnTo", page]);
    const continueScan = [["continueScan"], ...byHand];
    await take(...walk, ["fault", "none"], ["range", "all"], ["export"], ...byHand);
    // The first finishes a reading that was cut short, and the second mends its shortfall.
    await take(...continueScan, ...continueScan);
    const before = wholeExports.length;
    await take(["export"], ["leave"]);

    const told = JSON.stringify({ hasPager, walk });
    expect(wholeExports.length, told).toBe(before + 1);
    for (const [got, wanted] of wholeExports) expect(got, told).toEqual(wanted);
    const whole = (await listScans()).filter(
      (scan) => !whyUnfinished(scan) && !scan.head.hasMorePages,
    );
    expect(whole, told).not.toEqual([]);
    for (const { head, count } of whole) expect(count, told).toBe(SEARCHES[head.keyword].length);
  },
);
