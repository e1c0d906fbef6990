import "../../support/fresh-database";

import { expect, test, vi } from "vitest";

import { listScans, readScan, whyUnfinished } from "~lib/library/read-scans";
import { clearScans } from "~lib/library/remove-scans";
import { setTicks } from "~stores/view";
import { useMarketView } from "~stores/market/view";

import { listing, range, visitFakeMarket, whole } from "../../support/fake-market";
import { until, worker } from "../../support/library-worker";
import { idOf } from "../../support/fixtures";

const everyone = range(0, 100);
const saved = async () =>
  (await listScans()).map((scan) => [scan.head.keyword, scan.count, whyUnfinished(scan)]);

async function scanAndLeave(answer = listing(everyone)) {
  const market = await visitFakeMarket(answer);
  await market.export();
  setTicks(useMarketView, [idOf(7)], true);
  await market.leave();
}

test("back at a search, no page is turned, and its ticks and time are there", async () => {
  await scanAndLeave();
  const market = await visitFakeMarket(listing(everyone));
  expect(market.status()).toMatch(/\d\d:\d\d 抓取.*已抓取 100 位.*已勾选 1 位/);
  await market.search("健身", listing(range(200, 230)));
  await market.export();
  await market.search("露营", listing(everyone));
  await market.export();
  expect([market.exports, market.asked]).toEqual([
    [whole(30), whole(100)],
    [1, 1, 2, 1, 1],
  ]);
  expect([...useMarketView.getState().ticks]).toEqual([idOf(7)]);
  expect(await saved()).toEqual([
    ["健身", 30, undefined],
    ["露营", 100, undefined],
  ]);
});

test.for([
  ["another count", range(0, 110), 0],
  ["one other creator", [...range(500, 501), ...range(1, 100)], 0],
  ["another order", everyone.toReversed(), 0],
  ["a day gone by", everyone, 24 * 3_600_000],
])("after %s the search is scanned anew, and the old scan stays", async ([, creators, laterMs]) => {
  await scanAndLeave();
  vi.setSystemTime(Date.now() + laterMs);
  const market = await visitFakeMarket(listing(creators));
  await market.export();
  expect(market.asked).toContain(5);
  expect(await saved()).toEqual([
    ["露营", creators.length, undefined],
    ["露营", 100, undefined],
  ]);
});

test.for([
  ["the same request with a wider answer", range(0, 200), 1],
  ["a later page of strangers", [...range(0, 20), ...range(500, 580)], 2],
])("%s ends the use of a scan on the open page", async ([, creators, page]) => {
  const market = await visitFakeMarket(listing(everyone));
  await market.export();
  market.answer = listing(creators);
  await vi.advanceTimersByTimeAsync(1);
  await market.turnTo(page);
  expect(market.status()).not.toContain("已抓取");
  await market.export();
  expect(market.exports.at(-1)).toEqual(whole(creators.length));
});

test("a scan that dies midway is saved as unfinished, and goes on where it was", async () => {
  const first = await visitFakeMarket(listing(everyone));
  first.startExport();
  await until(() => first.asked.length === 3);
  await vi.advanceTimersByTimeAsync(1500);
  await until(() => true);
  expect(await saved()).toEqual([["露营", 60, "reloaded"]]);
  await first.leave();

  const market = await visitFakeMarket(listing(everyone));
  expect(market.status()).toMatch(/^未完成.*已读取 3 页/);
  await market.continueScan();
  expect(market.asked).toEqual([1, 4, 5, 1]);
  expect(await saved()).toEqual([["露营", 100, undefined]]);
});

test("a shortfall is saved, and is still one on return", async () => {
  const short = listing(everyone, () => ({ total: 120 }));
  await scanAndLeave(short);
  expect(await saved()).toEqual([["露营", 100, "shortfall"]]);
  expect((await visitFakeMarket(short)).status()).toMatch(/^未完成.*120 位.*100 位/);
});

test("当前页 and a wider range add to one saved scan, and 90 days make another", async () => {
  const market = await visitFakeMarket(listing(range(0, 200)));
  for (const [change, counts] of [
    [{ range: "current" }, [20]],
    [{ range: "first5" }, [100]],
    [{ period: 90 }, [100, 100]],
  ]) {
    useMarketView.setState(change);
    await market.export();
    expect(await saved()).toEqual(counts.map((count) => ["露营", count, undefined]));
  }
  expect(market.asked).toEqual([1, 2, 3, 4, 5, 1]);
});

test("重新抓取 reads every page again into a new scan", async () => {
  await scanAndLeave();
  const market = await visitFakeMarket(listing(everyone));
  market.answer = listing(range(10, 50));
  market.jobs.scanAnew();
  await market.settle();
  expect(market.status()).toMatch(/^有 1 位勾选的达人已不在.*符合 40 位/);
  expect(await saved()).toEqual([
    ["露营", 40, undefined],
    ["露营", 100, undefined],
  ]);
});

test.each([
  ["QuotaExceededError: full", /没有保存.*磁盘空间不足/],
  ["DataError: bad key", /没有保存[^磁]*插件出错了（DataError[^磁]*$/],
])("a write that fails with %s says so, and the next job writes all", async (error, text) => {
  const market = await visitFakeMarket(listing(everyone));
  const failing = vi.spyOn(worker, "saveScan").mockResolvedValue({ isSaved: false, error });
  await market.export();
  expect([market.exports, market.status()]).toEqual([[whole(100)], expect.stringMatching(text)]);
  failing.mockRestore();
  await market.export();
  expect(market.status()).not.toContain("没有保存");
  expect(await saved()).toEqual([["露营", 100, undefined]]);
});

test("a scan deleted while it runs is saved whole, and a tick brings no deleted scan back", async () => {
  const market = await visitFakeMarket(listing(everyone));
  market.startExport();
  await until(() => market.asked.length === 3);
  await clearScans();
  await market.settle();
  expect(await saved()).toEqual([["露营", 100, undefined]]);
  await clearScans();
  setTicks(useMarketView, [idOf(1)], true);
  await market.leave();
  expect(await saved()).toEqual([]);
});

test("a scan in which the site never gave one rate is not whole, and 继续 asks again", async () => {
  const market = await visitFakeMarket(listing(everyone));
  const { rates } = market;
  market.rates = { figures: {}, isUnconfirmed: true };
  await market.export();
  expect(market.exports).toEqual([{ count: 100, unfinished: "withheld" }]);
  expect(market.status()).toMatch(/^未完成.*100 位达人的「缺失」未能核实/);
  expect(await saved()).toEqual([["露营", 100, "withheld"]]);
  expect((await readScan((await listScans())[0].head.id)).results).toEqual([]);
  market.rates = rates;
  await market.continueScan();
  expect(market.exports.at(-1)).toEqual(whole(100));
  expect(await saved()).toEqual([["露营", 100, undefined]]);
});

test("a clock that is set back an hour costs no scan", async () => {
  await scanAndLeave();
  vi.setSystemTime(Date.now() - 3_600_000);
  const market = await visitFakeMarket(listing(everyone));
  await market.export();
  expect([market.exports, market.asked]).toEqual([[whole(100)], [1]]);
});
