import { expect, test } from "vitest";

import { LOOK_UP_SWITCHES, makeCreators, SWITCH_VALUES } from "~demo/site";

import { expectColumns, exportCsv, expectOwnRates, shownPage } from "./support/checks";
import { atLeast, bestFirst, idsOf } from "./support/expected";
import { expectLinedUp, orderBeside } from "./support/layout";
import { startWorld } from "./support/world";

/** Every value of every switch that should make no difference is in one of these. */
const CASES = [
  {},
  {
    nickname: "badge",
    transportFrom: "iframe",
    requestBody: "blob",
    contents: "late",
    cells: "rebuilt",
    hiddenTwin: true,
    ratesEndpoint: "ase",
  },
  {
    nickname: "shortened",
    transport: "fetch",
    requestBody: "request",
    racing: "first-sent",
    rowHeights: "uneven",
    pageParams: "number",
    ratesEndpoint: "ase-top-level",
  },
  {
    layout: "flex",
    nickname: "wrapped",
    rowIdentity: "attribute",
    transport: "fetch",
    transportFrom: "iframe",
    requestBody: "buffer",
    ratesEndpoint: "seed-ase-empty",
  },
  {
    layout: "fixed",
    header: "flat",
    cells: "rebuilt",
    contents: "late",
    racing: "last-sent",
    transport: "fetch",
    hiddenTwin: true,
  },
  {
    layout: "sticky",
    header: "cells",
    rowHeights: "uneven",
    contents: "late",
    racing: "first-sent",
    pager: "briefly-disabled",
    ids: "number",
  },
  {
    layout: "grid",
    header: "cells",
    columnSet: "custom",
    cells: "replaced",
    rowIdentity: "link",
    racing: "last-sent",
    ratesEndpoint: "seed",
    refererCheck: true,
  },
  {
    layout: "sticky",
    header: "flat",
    rowHeights: "uneven",
    transport: "xhr-json",
    pager: "no-jumper",
  },
];

test("the cases leave out only the switches that have tests of their own", () => {
  const apart = ["jumpBox", "redesign", "detail", "unknownCreator", "cacheablePages"];
  const untried = Object.entries(SWITCH_VALUES)
    .filter(([name]) => !apart.includes(name) && !(name in LOOK_UP_SWITCHES))
    .flatMap(([name, values]) =>
      values
        .slice(1)
        .filter((value) => !CASES.some((each) => each[name] === value))
        .map((value) => `${name}: ${value}`),
    );
  expect(untried).toEqual(["pager: unknown", "pager: none", "ratesEndpoint: none"]);
});

test.for(CASES)("the main job under %j", async (switches) => {
  const other = makeCreators(7, 2);
  const creators = makeCreators(45);
  const world = await startWorld({ creators, switches, searches: { 露营: other } });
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
  for (const width of [1920, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    await expectLinedUp(page);
  }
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
