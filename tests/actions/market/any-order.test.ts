import "../../support/fresh-database";

import fc from "fast-check";
import { expect, test, vi } from "vitest";

import { listScans, whyUnfinished } from "~lib/library/read-scans";
import { useCreators } from "~stores/creators";
import { currentLimit, readCollection } from "~stores/market/collection";
import { useScreen } from "~stores/market/screen";
import { useMarketView } from "~stores/market/view";
import { setThreshold, setTicks } from "~stores/view";

import { listing, openOtherTab, range, visitFakeMarket } from "../../support/fake-market";
import { until } from "../../support/library-worker";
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
    reload: async () => (market = await market.reload()),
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

const tabStep = (name, value?) => fc.tuple(fc.nat(1), step(name, value));
const returnWalks = fc.sample(
  fc.array(
    fc.oneof(
      ...["export", "export", "reload", "reload", "reuseLast", "breakRescan"].map((name) =>
        tabStep(name),
      ),
      tabStep("search", fc.constantFrom("露营", "美妆")),
      tabStep("shift", fc.constantFrom("newcomer", "climber")),
      tabStep("period", fc.constantFrom(30, 90)),
      tabStep("threshold", fc.constantFrom(undefined, 0.1, 0.5)),
      { weight: 3, arbitrary: tabStep("tick", fc.nat(3)) },
    ),
    { minLength: 12, maxLength: 24, size: "max" },
  ),
  { ...SEEDED, numRuns: 12 },
);

/** What should be known of a search: each ranking that it has had, its ticks and its set-up. */
const modelOf = (creators) => ({ rankings: [creators], ticks: new Set(), setups: [] });

test.for(returnWalks.map((walk, number) => [number, walk]))(
  "through reloads, periods, two tabs and a shifting ranking, the user finds what they left: walk %i",
  async ([, walk]) => {
    const model = { 露营: modelOf(range(0, 60)), 美妆: modelOf(range(500, 545)) };
    const answerFor = (word) => (page) => listing(model[word].rankings.at(-1))(page);
    const tabs = [
      await visitFakeMarket(answerFor("露营")),
      await openOtherTab(answerFor("露营")),
    ].map((market) => ({ market, oldestRanking: 0 }));
    const told = JSON.stringify(walk);

    for (const [place, [name, value]] of [[0, ["export"]], ...walk]) {
      const tab = tabs[place];
      const { view, jobs } = tab.market;
      const search = () => model[tab.market.keyword];
      const setup = () => [view.getState().period, view.getState().criteria.thresholds.single];
      const isSaved = search().setups.length > 0;
      const change = (act) => {
        const before = String(setup());
        act();
        if (isSaved && String(setup()) !== before) search().setups = [setup()];
      };
      function arrive() {
        tab.oldestRanking = search().rankings.length - 1;
        if (search().setups.length > 0) expect(search().setups, told).toContainEqual(setup());
      }
      const can = {
        async export() {
          await tab.market.export();
          // A tab that came before the search was saved may save its own set-up with its scan.
          search().setups.push(setup());
          const { creators, unfinished } = tab.market.collection();
          expect(unfinished, told).toBeUndefined();
          const allowed = search().rankings.slice(tab.oldestRanking);
          expect(allowed.map(idsOf), told).toContainEqual(idsOf(creators));
        },
        async reload() {
          tab.market = await tab.market.reload();
          arrive();
        },
        async search() {
          if (value === tab.market.keyword) return;
          await tab.market.search(value, answerFor(value));
          arrive();
        },
        reuseLast() {
          if (tab.market.status().includes("沿用上次结果")) tab.oldestRanking = 0;
          jobs.reuseLast();
        },
        async breakRescan() {
          const { isComplete, creators } = tab.market.collection();
          if (!isComplete) return;
          const { answer } = tab.market;
          tab.market.answer = (page) => (page === 3 ? { failure: "network" } : answer(page));
          jobs.scanAnew();
          await tab.market.settle();
          tab.market.answer = answer;
          search().setups.push(setup());
          expect(tab.market.collection(), told).toMatchObject({ creators, unfinished: undefined });
        },
        shift() {
          const { rankings } = search();
          const last = rankings.at(-1);
          const number = 900 + rankings.length;
          rankings.push(
            value === "newcomer"
              ? [...range(number, number + 1), ...last]
              : [last.at(-1), ...last.slice(0, -1)],
          );
        },
        period: () => change(() => view.setState({ period: value })),
        threshold: () => change(() => setThreshold(view, "single", value)),
        tick() {
          if (!tab.market.collection().hasResults) return;
          const { id } = search().rankings[0][value];
          const isTicked = !search().ticks.delete(id);
          if (isTicked) search().ticks.add(id);
          setTicks(view, [id], isTicked);
        },
      };
      await can[name]();
      await tab.market.settle();
      for (const { market } of tabs)
        expect(market.view.getState().ticks, told).toEqual(model[market.keyword].ticks);
    }
  },
);
