import { expect, test } from "vitest";

import { makeCreators } from "~demo/site";

import { expectWholeExport, exportCsv } from "./support/checks";
import { startWorld } from "./support/world";

test("a scan and its ticks outlive another search, a reload and a new tab, until 重新抓取", async () => {
  const other = makeCreators(30, 2);
  const world = await startWorld({ searches: { 露营: other } });
  const { creators } = world;
  const market = await world.open();
  await market.apply();
  await market.button("全部结果").click();
  await market.table.getByRole("checkbox", { name: `勾选 ${creators[2].name}` }).check();
  await market.search("露营");
  await expectWholeExport(await market.download("导出 CSV"), other);
  const asked = world.site.requests.filter(({ kind }) => kind === "rates").length;
  const turned = world.pagesAsked();

  const reused = /沿用 \d\d-\d\d \d\d:\d\d 抓取的结果.*已抓取 60 位.*已勾选 1 位/;
  await market.search("");
  await market.says(reused);
  await market.page.reload();
  await market.says(reused);
  const tab = await world.open();
  expect((await exportCsv(tab)).ids).toEqual([creators[2].id]);
  expect([world.pagesAsked(), world.rates().length]).toEqual([[...turned, 1, 1, 1], asked]);

  await tab.button("重新抓取").click();
  await tab.says(/^符合 60 位/);
  expect(world.pagesAsked().slice(turned.length + 3)).toEqual([2, 1, 2, 3, 1]);

  const opened = world.browser.context.waitForEvent("page");
  await tab.button("工作台").click();
  const scans = (await opened).getByRole("list", { name: "抓取记录" }).getByRole("listitem");
  await expect.poll(() => scans.count()).toBe(3);
});

test("a saved scan that the page contradicts is not reused", async () => {
  const world = await startWorld();
  const market = await world.open();
  await market.apply();
  const creators = [...world.creators, ...makeCreators(20, 2)];
  world.site.reset({ creators });
  await market.page.reload();
  await market.says("不再沿用");
  await expectWholeExport(await market.download("导出 CSV"), creators);
});

test("two tabs that are open on one search scan it once, and keep each other's ticks", async () => {
  const world = await startWorld();
  const { creators } = world;
  const tabs = [await world.open(), await world.open()];
  for (const [place, tab] of tabs.entries()) {
    await tab.page.bringToFront();
    await expectWholeExport(await tab.download("导出 CSV"), creators);
    await tab.idle();
    await tab.button("全部结果").click();
    await tab.table.getByRole("checkbox", { name: `勾选 ${creators[place].name}` }).check();
  }
  expect(world.pagesAsked()).toEqual([1, 1, 2, 3, 1]);

  const third = await world.open();
  await third.says("已勾选 2 位");
  expect((await exportCsv(third)).ids).toEqual([creators[0].id, creators[1].id]);
});
