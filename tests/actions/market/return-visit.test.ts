import "../../support/fresh-database";

import { expect, test, vi } from "vitest";

import { listScans } from "~lib/library/read-scans";
import { clearScans } from "~lib/library/remove-scans";
import { useCreators } from "~stores/creators";
import { readCollection } from "~stores/market/collection";
import { useScreen } from "~stores/market/screen";
import { useMarketView as view } from "~stores/market/view";
import { setLimit } from "~stores/narrowing";
import { changeCriteria, setDraft, setThreshold, setTicks } from "~stores/view";

import { listing, openOtherTab, range, visitFakeMarket, whole } from "../../support/fake-market";
import { until, worker } from "../../support/library-worker";
import { idOf } from "../../support/fixtures";

const everyone = range(0, 100);
const answer = listing(everyone);
const ticks = (of = view) => [...of.getState().ticks].toSorted();
const cooperating = (isSo) => everyone.map((creator) => ({ ...creator, hasCooperated: isSo }));
const newcomer = [...range(900, 901), ...everyone];

async function scanAndTick(creators = everyone) {
  const market = await visitFakeMarket(listing(creators));
  await market.export();
  setTicks(view, [idOf(7), idOf(70)], true);
  await market.settle();
  return market;
}

test("the set-up and the ticks of a saved search are there after a reload", async () => {
  const first = await visitFakeMarket(answer);
  view.setState({ period: 90, range: "first10", excludesSubmitted: true });
  setThreshold(view, "single", 0.25);
  await first.export();
  setDraft(view, "personal", "0.");
  setLimit(view, "maxPrice", "1万");
  setLimit(view, "maxCpm", "很低");
  const sort = { column: "cost", descending: false };
  changeCriteria(view, { sort, excludesCooperated: true, gender: "female", query: "达人" });
  setTicks(view, [idOf(7)], true);
  const left = view.getState();

  const market = await first.reload();
  expect(view.getState()).toEqual(left);
  expect([readCollection().isComplete, market.asked]).toEqual([true, [1]]);
});

test("what the user sets while the worker is slow is not taken back", async () => {
  const first = await scanAndTick();
  setThreshold(view, "single", 0.25);
  view.setState({ period: 90 });
  const { readSetup } = worker;
  vi.spyOn(worker, "readSetup").mockImplementationOnce(async (...args) => {
    const saved = await readSetup(...args);
    setThreshold(view, "single", 1);
    return saved;
  });
  await (await first.reload()).reload();
  expect(view.getState()).toMatchObject({ period: 90, criteria: { thresholds: { single: 1 } } });
});

test("a tick that was removed in one period stays removed in the other", async () => {
  const market = await scanAndTick();
  view.setState({ period: 90 });
  await market.export();
  setTicks(view, [idOf(7)], false);
  view.setState({ period: 30 });
  await market.reload();
  expect(ticks()).toEqual([idOf(70)]);
});

test.for([
  ["a newcomer", newcomer],
  ["one who moved up", [everyone[99], ...everyone.slice(0, 99)]],
])("after %s the ticks stay, and 沿用上次结果 takes the last scan", async ([, shifted]) => {
  const market = await (await scanAndTick()).reload(listing(shifted));
  expect(market.status()).toMatch(/不再沿用.*沿用上次结果.*已勾选 2 位/);
  expect(readCollection().hasResults).toBe(false);
  market.jobs.reuseLast();
  await market.export();
  expect([market.exports, market.asked, ticks().length]).toEqual([[whole(100)], [1], 2]);
  expect(market.status()).not.toContain("沿用上次结果");
});

test.for([
  ["another count", everyone, range(0, 110)],
  ["other creators", everyone, range(500, 600)],
  ["another advertiser's 曾合作", cooperating(true), cooperating(false)],
])("after %s the last scan is neither reused nor offered", async ([, before, after]) => {
  const market = await (await scanAndTick(before)).reload(listing(after));
  expect(market.status()).toContain("不再沿用");
  expect(market.status()).not.toContain("沿用上次结果");
  await market.export();
  expect(readCollection().creators).toEqual(after);
});

test.for([
  ["every creator", {}, [idOf(7)]],
  ["one too few", { total: 100 }, [idOf(7), idOf(70)]],
])(
  "a scan that reads %s settles whether a creator who is missing stays ticked",
  async ([, change, left]) => {
    const market = await scanAndTick();
    market.answer = listing(everyone.toSpliced(70, 1), () => change);
    market.jobs.scanAnew();
    await market.settle();
    expect(ticks()).toEqual(left);
    expect(market.status().includes("1 位勾选的达人已不在")).toBe(left.length === 1);
  },
);

test("two tabs that tick at the same moment lose nothing, and show each other's", async () => {
  const market = await scanAndTick();
  const other = await openOtherTab(answer);
  setTicks(view, [idOf(1)], true);
  setTicks(other.view, [idOf(2)], true);
  setTicks(view, [idOf(7)], false);
  setTicks(other.view, [idOf(70)], false);
  await market.settle();
  const both = [idOf(1), idOf(2)];
  expect([ticks(), ticks(other.view)]).toEqual([both, both]);
});

test("ticks that could not be stored are said, and are stored with the next", async () => {
  const market = await scanAndTick();
  const failing = vi.spyOn(worker, "changeTicks").mockRejectedValue(new Error("stopped"));
  setTicks(view, [idOf(1)], true);
  await market.settle();
  expect(market.status()).toContain("勾选没有保存");
  failing.mockRestore();
  setTicks(view, [idOf(2)], true);
  await market.reload();
  expect(ticks()).toEqual([1, 2, 7, 70].map(idOf));
});

test("clearing the scans takes a search's ticks, but not from a tab that shows them", async () => {
  const market = await scanAndTick();
  await clearScans();
  setTicks(view, [idOf(1)], true);
  await market.settle();
  expect([ticks().length, await listScans()]).toEqual([3, []]);
  await market.reload();
  expect(ticks()).toEqual([]);
});

test("the cause of a halt and the export that waits outlive a reload", async () => {
  const first = await visitFakeMarket((page) => (page > 2 ? { failure: "captcha" } : answer(page)));
  await first.export();
  const market = await first.reload(answer);
  expect(market.status()).toMatch(/^未完成：星图要求安全验证.*「导出 CSV」还在等待/);
  await market.continueScan();
  expect(market.exports).toEqual([whole(100)]);
  expect((await market.reload()).status()).not.toMatch(/未完成|等待/);
});

test.for([false, true])(
  "a whole scan stays in use until 重新抓取 is whole (reloaded: %s)",
  async (isReloaded) => {
    let market = await visitFakeMarket(answer);
    await market.export();
    const longer = listing(range(0, 102));
    market.answer = (page) => (page === 4 ? { failure: "captcha" } : longer(page));
    market.jobs.scanAnew();
    await market.settle();
    if (isReloaded) market = await market.reload();
    expect(market.status()).toMatch(/^重新抓取未完成：星图要求安全验证，已读取 3 页/);
    await market.export();
    expect(market.exports.at(-1)).toEqual(whole(100));

    market.answer = longer;
    market.asked.length = 0;
    await market.continueScan();
    await market.export();
    expect([market.exports.at(-1), market.asked]).toEqual([
      whole(102),
      expect.not.arrayContaining([2]),
    ]);
    expect((await market.reload()).status()).toMatch(/^沿用.*已抓取 102 位/);
  },
);

test("the creators who failed in a whole scan do not undo it when 重新抓取 breaks off", async () => {
  const market = await visitFakeMarket(answer);
  market.rates = { failure: "rejected" };
  await market.export();
  market.jobs.scanAnew();
  await until(() => market.asked.length > 6);
  useCreators.setState({ halt: "captcha" });
  await market.settle();
  expect(readCollection()).toMatchObject({ isComplete: true, failed: 100, unfinished: undefined });
});

test("a whole scan stays in use when 重新抓取 in the other period breaks off", async () => {
  const market = await scanAndTick();
  view.setState({ period: 90 });
  market.answer = (page) => (page === 4 ? { failure: "captcha" } : answer(page));
  market.jobs.scanAnew();
  await market.settle();
  view.setState({ period: 30 });
  await market.export();
  expect(market.exports).toEqual([whole(100), whole(100)]);
});

test("asking for the other period's rates unticks nobody whom another tab has found", async () => {
  const market = await scanAndTick();
  setTicks(view, [idOf(900)], true);
  view.setState({ period: 90 });
  await market.export();
  expect(ticks()).toEqual([7, 70, 900].map(idOf));
});

test("what the user sets while a saved search is on its way is not taken back", async () => {
  const market = await scanAndTick();
  view.setState({ period: 90 });
  await market.search("美妆", answer);
  view.setState({ period: 30 });
  await market.search("露营", () => undefined);
  setThreshold(view, "single", 0.5);
  useScreen.setState({ list: answer(1), searchKey: market.searchKey() });
  await market.settle();
  expect(view.getState()).toMatchObject({ period: 90, criteria: { thresholds: { single: 0.5 } } });
});
