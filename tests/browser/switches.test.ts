import { expect, test } from "vitest";

import { makeCreators } from "~demo/site";

import { expectColumns, exportCsv, expectOwnRates, shownPage } from "./support/checks";
import { atLeast, bestFirst, idsOf } from "./support/expected";
import { expectLinedUp, orderBeside } from "./support/layout";
import { startWorld } from "./support/world";

const ONE_AT_A_TIME = {
  header: ["columns", "cells", "flat"],
  columnSet: ["custom"],
  layout: ["fixed", "sticky", "grid"],
  rowHeights: ["uneven"],
  cells: ["replaced", "rebuilt"],
  contents: ["late"],
  rowIdentity: ["link", "attribute"],
  transport: ["xhr-json", "fetch"],
  ids: ["number"],
  pageParams: ["number"],
  racing: ["last-sent", "first-sent"],
  pager: ["briefly-disabled", "no-jumper"],
  hiddenTwin: [true],
  ratesEndpoint: ["ase", "ase-top-level", "seed", "seed-ase-empty"],
  refererCheck: [true],
};
const TOGETHER = [
  {
    header: "flat",
    layout: "fixed",
    cells: "rebuilt",
    contents: "late",
    racing: "last-sent",
    transport: "fetch",
    hiddenTwin: true,
  },
  {
    header: "cells",
    layout: "sticky",
    rowHeights: "uneven",
    contents: "late",
    racing: "first-sent",
    pager: "briefly-disabled",
    ids: "number",
  },
  {
    header: "cells",
    layout: "grid",
    columnSet: "custom",
    cells: "replaced",
    rowIdentity: "link",
    racing: "last-sent",
    ratesEndpoint: "seed",
    refererCheck: true,
  },
  {
    header: "flat",
    layout: "sticky",
    rowHeights: "uneven",
    transport: "xhr-json",
    pager: "no-jumper",
  },
];
const CASES = [
  ...Object.entries(ONE_AT_A_TIME).flatMap(([name, values]) =>
    values.map((value) => ({ [name]: value })),
  ),
  ...TOGETHER,
];

test.for(CASES)("the main job under %j", async (switches) => {
  const other = makeCreators(7, 2);
  const world = await startWorld({ switches, searches: { 露营: other }, listDelayMs: 30 });
  const { creators } = world;
  const market = await world.open();
  const { page } = market;
  await expectColumns(page, creators.slice(0, 20));
  await expectLinedUp(page);
  expect(world.pagesAsked()).toEqual([1]);

  await market.turnTo(2);
  await expectColumns(page, creators.slice(20, 40));
  await expectLinedUp(page);

  await market.apply("0.1");
  await market.choose("排序", "单视频看后搜率 从高到低");
  const { ids, rows } = await exportCsv(market);
  expect(ids).toEqual(idsOf(bestFirst(atLeast(creators, 0.1))));
  expectOwnRates(rows, creators);
  expect(await shownPage(page)).toBe(2);
  const ranked = bestFirst(atLeast(creators.slice(20, 40), 0.1));
  await expectColumns(page, ranked);
  await expectLinedUp(page);
  expect(await orderBeside(page, ranked[1].id)).toContain(ranked[1].id);

  await market.button("清除").click();
  await market.search("露营");
  await expectColumns(page, other);
  await expectLinedUp(page);

  await page.getByRole("link", { name: "首页" }).click();
  await expect.poll(() => page.locator("[data-sces-own]").count()).toBe(0);
  await page.getByRole("link", { name: "达人广场" }).first().click();
  await expectColumns(page, creators.slice(0, 20));
  expect(await market.toolbar.count()).toBe(1);
  expect(world.site.maxRatesInFlight).toBeLessThanOrEqual(4);
});
