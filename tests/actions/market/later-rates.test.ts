import "../../support/fresh-database";

import { expect, test, vi } from "vitest";

import { listScans, readScan } from "~lib/library/read-scans";
import { RATES_STAMP, stamp } from "~lib/messaging/stamp";
import { recordResults } from "~stores/creators";

import { listing, range, visitFakeMarket } from "../../support/fake-market";
import { idOf } from "../../support/fixtures";
import { worker } from "../../support/library-worker";

const key = `30:${idOf(30)}` as const;
const shownRate = (market) => market.collection().rows[30].rates.figures.single;
const savedRates = async () =>
  Promise.all(
    (await listScans()).map(
      async ({ head }) => new Map((await readScan(head.id)).results).get(key).figures.single,
    ),
  );

/** Scans at 1%, after which another tab reads 0.5%. */
async function scanAndRefreshElsewhere() {
  const market = await visitFakeMarket(listing(range(0, 40)));
  await market.export();
  const later = { figures: { single: "0.5%", personal: "0.5%" }, at: Date.now() + 1 };
  await vi.advanceTimersByTimeAsync(2);
  vi.spyOn(worker, "readCachedRates").mockImplementation(({ keys }) =>
    keys.includes(key) ? [[key, later]] : [],
  );
  return market;
}

test("重新抓取 takes the rate that another tab has read since", async () => {
  const market = await scanAndRefreshElsewhere();
  market.jobs.scanAnew();
  await market.settle();
  expect([shownRate(market), await savedRates()]).toEqual(["0.5%", ["0.5%", "1%"]]);
});

test("an open tab follows a later rate, and its saved scan keeps what it saw", async () => {
  const market = await scanAndRefreshElsewhere();
  stamp(RATES_STAMP);
  await market.settle();
  expect(shownRate(market)).toBe("0.5%");
  await market.export();
  await market.search("美妆", listing(range(500, 510)));
  await market.search("露营", listing(range(0, 40)));
  expect(shownRate(market)).toBe("0.5%");
  expect([shownRate(await market.reload()), await savedRates()]).toEqual(["0.5%", ["1%"]]);
});

test.for([
  ["an empty answer", { figures: {}, at: Date.now() + 3_600_000 }],
  ["a failure", { failure: "timeout" }],
])("%s replaces no rate on the page", async ([, result]) => {
  const market = await scanAndRefreshElsewhere();
  recordResults([[key, result]]);
  expect(shownRate(market)).toBe("1%");
});
