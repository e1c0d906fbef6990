import "../../support/fresh-database";

import { expect, test, vi } from "vitest";

import { listScans, whyUnfinished } from "~lib/library/read-scans";
import { saveScan } from "~lib/library/save-scan";
import { recordResults } from "~stores/creators";
import { useScreen } from "~stores/market/screen";
import { useMarketView } from "~stores/market/view";

import { listing, range, visitFakeMarket, whole } from "../../support/fake-market";
import { until, worker } from "../../support/library-worker";

const everyone = range(0, 200);
const answer = listing(everyone);
const saved = async () => (await listScans()).map((scan) => [scan.count, whyUnfinished(scan)]);
const ratesOf = (creators) =>
  creators.map(({ id }) => [`30:${id}`, { figures: { single: "1%" }, at: Date.now() }]);

/** What another tab on the same search writes. */
function scanElsewhere(id, unfinished?) {
  return saveScan({
    head: { id, kind: "search", keyword: "露营", window: 30, unfinished, hasMorePages: false },
    searchKey: useScreen.getState().searchKey,
    pages: Array.from({ length: 10 }, (_, at) => answer(at + 1)),
    results: ratesOf(everyone),
  });
}

async function scanFirstFive() {
  const market = await visitFakeMarket(answer);
  useMarketView.setState({ range: "first5" });
  await market.export();
  return { market, id: (await listScans())[0].head.id };
}

test("a scan that another tab made after this one opened is used", async () => {
  const market = await visitFakeMarket(answer);
  await scanElsewhere("other");
  await market.export();
  expect([market.exports, market.asked]).toEqual([[whole(200)], [1]]);
  expect(await saved()).toEqual([[200, undefined]]);
});

test("pages that another tab added are not turned again", async () => {
  const { market, id } = await scanFirstFive();
  await scanElsewhere(id);
  useMarketView.setState({ range: "all" });
  await market.export();
  expect([market.exports.at(-1), market.asked]).toEqual([whole(200), [1, 2, 3, 4, 5, 1]]);
});

test("an export does not call whole the part that another tab added", async () => {
  const { market, id } = await scanFirstFive();
  await scanElsewhere(id, "withheld");
  await market.export();
  await market.leave();
  expect(await saved()).toEqual([[200, "withheld"]]);
});

test("overlapping pages taken one by one with 当前页 are not saved as whole", async () => {
  const market = await visitFakeMarket(
    listing(range(0, 40), (page) => (page === 2 ? { creators: range(10, 30) } : {})),
  );
  useMarketView.setState({ range: "current" });
  await market.export();
  await market.turnTo(2);
  await market.export();
  expect(await saved()).toEqual([[30, "shortfall"]]);
});

test("a broken-off scan whose last rates came from the cache is saved as whole", async () => {
  const first = await visitFakeMarket(listing(range(0, 40)));
  first.startExport();
  await until(() => first.asked.length === 2);
  await first.leave();
  const market = await visitFakeMarket(listing(range(0, 40)));
  recordResults(ratesOf(range(0, 40)));
  await market.export();
  expect([market.exports, await saved()]).toEqual([[whole(40)], [[40, undefined]]]);
});

test("another 统计周期 neither makes old pages young nor is saved twice", async () => {
  const exportAfter = async (hours, period) => {
    vi.setSystemTime(Date.now() + hours * 3_600_000);
    const market = await visitFakeMarket(answer);
    useMarketView.setState({ period });
    await market.export();
    await market.leave();
    return [market.asked.length, (await saved()).length];
  };
  await (await visitFakeMarket(answer)).leave();
  expect(await exportAfter(0, 30)).toEqual([11, 1]);
  expect(await exportAfter(20, 90)).toEqual([1, 2]);
  expect(await exportAfter(1, 90)).toEqual([1, 2]);
  expect(await exportAfter(10, 90)).toEqual([11, 3]);
});

test("a scan that page 1 contradicted is not taken up on another page", async () => {
  const first = await visitFakeMarket(answer);
  await first.export();
  await first.leave();
  const market = await visitFakeMarket(listing([...range(900, 901), ...everyone]));
  await market.turnTo(2);
  await market.export();
  expect(market.exports).toEqual([whole(201)]);
});

test.for(["findScans", "readPace"])(
  "a job whose visit ends during %s saves nothing of the next visit's search",
  async (message) => {
    const first = await visitFakeMarket(answer);
    const asked = vi.spyOn(worker, message).mockImplementationOnce(() => void first.leave());
    first.startExport();
    await until(() => asked.mock.calls.length > 0);
    await until(() => true);

    const market = await visitFakeMarket(listing(range(500, 560)), { keyword: "美妆" });
    await market.export();
    await market.leave();
    expect((await listScans()).map(({ head, count }) => [head.keyword, count])).toEqual([
      ["美妆", 60],
    ]);
  },
);
