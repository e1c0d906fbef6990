import "../../support/fresh-database";

import { expect, test, vi } from "vitest";

import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site/data/creators";
import { recordFacts } from "~lib/creators/fact-store";
import { factsOfCreator } from "~lib/creators/to-facts";
import { creatorFromFacts } from "~lib/creators/to-row";
import { readScan } from "~lib/library/read-scans";
import { saveScan } from "~lib/library/save-scan";
import { mergeScans } from "~lib/library/scan-merge";

import { creator, listPage } from "../../support/fixtures";

const [one] = makeCreators(1);

async function merge(...updates) {
  for (const update of updates) await saveScan(update);
  const scans = await Promise.all(updates.toReversed().map(({ head }) => readScan(head.id)));
  return mergeScans(scans);
}

test("a newer failure does not hide older rates, but the newer price is taken", async () => {
  const newer = scanOf([{ ...one, attributes: { price_20_60: "77" } }], { keyword: "新" }, 2);
  newer.results[0][1] = { failure: "timeout" };
  const { rows } = await merge(scanOf([one], { keyword: "旧" }, 1), newer);
  expect(rows).toMatchObject([
    { creator: { price: 77 }, rates: { status: "success" }, source: "旧、新" },
  ]);
});

test("a merge shows what its scans saw, and not what was learned elsewhere", async () => {
  const scan = scanOf([{ ...one, attributes: { price_20_60: "55" } }], {}, 1);
  await recordFacts([[one.id, { prices: { value: { price: 77 }, at: 2 } }]]);
  expect((await merge(scan)).rows).toMatchObject([{ creator: { price: 55 } }]);
});

test("a scan made after the clock was set back is the newer one", async () => {
  const priced = (price, single, at) =>
    scanOf([{ ...one, single, attributes: { price_20_60: price } }], {}, at);
  vi.spyOn(Date, "now").mockReturnValue(5000);
  const { rows } = await merge(priced("55", "1%", 9000), priced("77", "2%", 4000));
  vi.restoreAllMocks();
  expect(rows).toMatchObject([{ creator: { price: 77 }, rates: { single: { text: "2%" } } }]);
});

test("rates keep the period that they were asked for", async () => {
  const { rows } = await merge(scanOf([one], {}, 1), scanOf([one], { window: 90 }, 2));
  expect(rows).toMatchObject([{ period: 90, rates: { figures: { single: one.single90 } } }]);
});

test("rows without an id are never taken for one creator", async () => {
  const nameless = (name) => ({
    ...scanOf([]),
    pages: [listPage(1, [{ ...creator(1, name), id: undefined, key: "1:0" }])],
  });
  const { rows } = await merge(nameless("甲"), nameless("乙"));
  expect(rows.map(({ creator }) => creator.name)).toEqual(["甲", "乙"]);
  expect(rows[0].creator.key).not.toBe(rows[1].creator.key);
});

test("figures that a look-up read apart from the list beat those of an earlier scan", async () => {
  const scan = scanOf([one], {}, 2);
  await saveScan(scan);
  const facts = {
    ...factsOfCreator({ ...scan.pages[0].creators[0], listAt: 1 }),
    profile: { value: { name: "甲", region: "", types: [], themes: [], followers: 7 }, at: 3 },
    plays: { value: { cpm: 8 }, at: 3 },
  };
  await recordFacts([[one.id, facts]]);
  const lookUp = {
    entry: { id: "look-up", label: "名单", startedAt: 0 },
    sightings: [{ creator: { ...creatorFromFacts(one.id, facts), key: "line" }, window: 30 }],
  };
  for (const scans of [[await readScan(scan.head.id)], []]) {
    const { rows } = await mergeScans(scans, [lookUp]);
    expect(rows).toMatchObject([{ creator: { key: one.id, followers: 7, cpm: 8 } }]);
  }
});
