import "../../support/fresh-database";

import { expect, test, vi } from "vitest";

import { confirmScan } from "~actions/market/confirm-scan";
import { useScreen } from "~stores/market/screen";
import { useStatus } from "~stores/status";
import { useMarketView } from "~stores/market/view";

import { listing, range, visitFakeMarket, whole } from "../../support/fake-market";
import { until, worker } from "../../support/library-worker";

const everyone = range(0, 100);
/** From page 2 on, each page repeats the first five creators in place of its own. */
const overlapping = listing(everyone, (page) =>
  page > 1 ? { creators: [...range(0, 5), ...range(page * 20 - 15, page * 20)] } : {},
);

test("pages that overlap give 未完成 with both numbers, and 继续 adds whoever is new", async () => {
  const market = await visitFakeMarket(overlapping);
  await market.export();
  expect(market.exports).toEqual([{ count: 80, unfinished: "shortfall" }]);
  expect(market.status()).toMatch(/^未完成.*100 位.*80 位/);

  market.answer = listing(everyone.toReversed());
  await market.continueScan();
  expect(market.exports.at(-1)).toEqual(whole(100));
  expect(market.status()).not.toContain("未完成");
});

test.for([
  ["a range of pages", overlapping, "first5", 80],
  ["an early last page", listing(everyone, (page) => ({ hasMore: page < 2 })), "all", 40],
  [
    "an empty page that counts nobody",
    listing(everyone, (page) => (page > 2 ? { creators: [], total: 0, hasMore: false } : {})),
    "all",
    40,
  ],
])("a shortfall through %s is said", async ([, answer, name, count]) => {
  const market = await visitFakeMarket(answer);
  useMarketView.setState({ range: name });
  await market.export();
  expect(market.exports).toEqual([{ count, unfinished: "shortfall" }]);
});

test.for([
  ["a total that drifts", (page) => ({ total: page % 2 ? 190 : 95 }), undefined],
  ["has_more on the pager's last page", () => ({ hasMore: true }), 5],
  ["a total that is too low while the pager goes on", (page) => (page < 5 ? { total: 40 } : {}), 5],
])("%s changes nothing", async ([, change, lastPage]) => {
  const market = await visitFakeMarket(listing(everyone, change), { lastPage });
  await market.export();
  expect([market.exports, market.asked]).toEqual([[whole(100)], [1, 2, 3, 4, 5, 1]]);
});

test("a pager that ends before the site's count is not the end", async () => {
  const market = await visitFakeMarket(listing(everyone), { lastPage: 3 });
  await market.export();
  expect(market.status()).toMatch(/^未完成：分页器无法翻到下一页/);
});

test.for([
  [{ failure: "server" }, "列表页加载失败", 3],
  [undefined, "列表页加载超时", 2],
  [{ failure: "throttled" }, "请求过于频繁", 3],
  [{ failure: "captcha" }, "星图要求安全验证", 1],
  [{ failure: "login" }, "星图登录已失效", 1],
])("page 3 answered with %j is tried a bounded number of times", async ([reply, cause, tries]) => {
  const market = await visitFakeMarket((page) => (page === 3 ? reply : listing(everyone)(page)));
  await market.export();
  expect(market.status()).toContain(`未完成：${cause}`);
  expect([market.exports, market.asked.filter((page) => page === 3).length]).toEqual([[], tries]);
  market.answer = listing(everyone);
  await market.continueScan();
  expect(market.exports).toEqual([whole(100)]);
});

test("a page that fails once costs nothing", async () => {
  const replies = [{ failure: "server" }];
  const market = await visitFakeMarket(
    (page) => (page === 3 && replies.pop()) || listing(everyone)(page),
  );
  await market.export();
  expect(market.exports).toEqual([whole(100)]);
});

test("the tier limit is not taken for the end, and the export goes ahead", async () => {
  const market = await visitFakeMarket((page) =>
    page > 2 ? { failure: "tierLimit" } : listing(everyone)(page),
  );
  await market.export();
  expect(market.exports).toEqual([{ count: 40, unfinished: "tierLimit" }]);
});

test("with no pager that we know, the user turns the pages in any order", async () => {
  const market = await visitFakeMarket(listing(range(0, 70)), { hasPager: false });
  await market.export();
  expect(market.status()).toMatch(/^未完成.*手动翻页.*第 2 页/);
  await market.turnTo(4);
  await market.turnTo(2);
  expect(market.status()).toMatch(/已读取 3 页.*第 3 页/);
  expect(market.exports).toEqual([]);
  await market.turnTo(3);
  expect(market.exports).toEqual([whole(70)]);
});

test("the time left does not follow the wall clock", async () => {
  const market = await visitFakeMarket(listing(range(0, 400)));
  market.startExport();
  await until(() => market.asked.length === 6);
  const before = market.status();
  vi.setSystemTime(Date.now() + 3_600_000);
  expect(market.status()).toBe(before);
});

test("the site's largest search waits for 开始抓取, and is then read whole", async () => {
  const market = await visitFakeMarket(listing(range(0, 10_000)), { turnMs: 50 });
  market.startExport();
  await until(() => market.status().includes("约 500 页、10000 位"));
  expect(market.asked).toEqual([1]);
  confirmScan();
  await market.settle();
  expect([market.exports, market.asked.length]).toEqual([[whole(10_000)], 501]);
});

test("继续 after a shortfall goes by the count and the pages that the site has now", async () => {
  const market = await visitFakeMarket(overlapping);
  await market.export();
  const stillThere = [1, 2, 3, 4, 5].flatMap((page) => overlapping(page).creators.slice(5));
  Object.assign(market, { answer: listing([...range(0, 5), ...stillThere]), lastPage: 4 });
  await market.continueScan();
  expect(market.exports.at(-1)).toEqual(whole(80));
});

test("a racing search with the same first page does not cost the way home", async () => {
  const market = await visitFakeMarket(listing(everyone), { keyword: "rival" });
  market.keyword = "露营";
  useScreen.setState({ rivalKeys: [JSON.stringify({ search_param: { keyword: "露营" } })] });
  await market.export();
  expect([market.exports, market.asked.at(-1)]).toEqual([[whole(100)], 1]);
});

test("当前页 ends, and says so, when a pager that we do not know is turned under it", async () => {
  const market = await visitFakeMarket(listing(everyone), { hasPager: false, ratesMs: 5000 });
  useMarketView.setState({ range: "current" });
  market.startExport();
  await until(() => useStatus.getState().job.phase === "scanning");
  await market.turnTo(2);
  expect([market.exports, market.status()]).toEqual([[], expect.stringMatching(/^未完成/)]);
});

test("a shortfall too small for 未完成 is still said, with both numbers", async () => {
  const market = await visitFakeMarket(listing(range(0, 196), () => ({ total: 200 })));
  await market.export();
  expect(market.exports).toEqual([whole(196)]);
  expect(market.status()).toMatch(/200 位.*196 位/);
});

test("the results carry their search word, which names an exported file", async () => {
  expect((await visitFakeMarket(listing(everyone))).collection().name).toBe("露营");
});

test.for([
  ["继续", (market) => market.continueScan()],
  ["a wider range", (market) => (useMarketView.setState({ range: "first10" }), market.export())],
])("%s asks again for those who failed in the trouble", async ([, finish]) => {
  const market = await visitFakeMarket((page) =>
    page > 3 ? { failure: "server" } : listing(everyone)(page),
  );
  const { rates } = market;
  market.rates = { failure: "server" };
  await market.export();
  Object.assign(market, { rates, answer: listing(everyone) });
  await finish(market);
  expect([market.exports, market.collection().failed]).toEqual([[whole(100)], 0]);
});

test.for(["findScans", "readPace"])(
  "a search that is made during %s stays on its first page, and is not exported",
  async (message) => {
    const market = await visitFakeMarket(listing(everyone));
    const search = () => void market.search("美妆", listing(range(500, 560)));
    vi.spyOn(worker, message).mockImplementationOnce(search);
    await market.export();
    expect([market.exports, market.asked]).toEqual([[], [1, 1]]);
    expect(market.status()).toContain("搜索条件已改变");
  },
);
