import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { faults, makeCreators } from "~demo/site";
import { detailPageUrl } from "~lib/xingtu/routes";

import { expectColumns, expectWholeExport, exportCsv } from "./support/checks";
import { idsOf } from "./support/expected";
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
  await tab.says(/^符合 60 位.*已勾选 1 位/);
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

test("the set-up and the ticks come back, after a shift in the ranking and a 重新抓取 that is halted", async () => {
  const world = await startWorld();
  const { creators, site } = world;
  const market = await world.open();
  await market.choose("统计周期", "近90天");
  await market.apply("0");
  await market.button("全部结果").click();
  await market.box("粉丝数 ≥").fill("1");
  await market.table.locator("tbody tr").first().getByRole("checkbox").check();
  const { ids } = await exportCsv(market);

  site.reset({ creators: [creators.at(-1), ...creators.slice(0, -1)] });
  await market.page.reload();
  await market.says(/不再沿用.*已勾选 1 位/);
  await market.button("沿用上次结果").click();
  await market.says(/已抓取 60 位.*已勾选 1 位.*粉丝数 ≥ 1/);
  expect(await market.box("单视频看后搜率 ≥").inputValue()).toBe("0");
  expect([world.pagesAsked(), world.rates()]).toEqual([[1], []]);

  site.intercept = ({ page }) => (page === 3 ? faults.captcha() : undefined);
  await market.button("重新抓取").click();
  await market.says(/^重新抓取未完成：星图要求安全验证.*已抓取 60 位/);
  const kept = await exportCsv(market);
  expect([kept.ids, kept.rows[0].统计周期]).toEqual([ids, "近90天"]);
  expect(kept.name).not.toContain("未完成");
  site.intercept = undefined;
  await market.button("继续").click();
  await market.says(/^符合 \d+ 位，已抓取 60 位.*已勾选 1 位/);
});

test("open tabs scan a search once, and follow each other's ticks and later rates", async () => {
  const world = await startWorld();
  const { creators } = world;
  const tabs = [await world.open(), await world.open()];
  for (const tab of tabs) {
    await tab.page.bringToFront();
    await expectWholeExport(await tab.download("导出 CSV"), creators);
    await tab.button("全部结果").click();
  }
  expect(world.pagesAsked()).toEqual([1, 1, 2, 3, 1]);
  const bench = await Workbench.visit(world.browser);
  await bench.scans.getByRole("button", { name: "打开" }).click();

  const all = [...tabs, bench];
  const boxes = all.map((tab, place) =>
    tab.table.getByRole("checkbox", { name: `勾选 ${creators[place].name}` }),
  );
  await Promise.all(boxes.map((box) => box.waitFor()));
  await Promise.all(boxes.map((box) => box.dispatchEvent("click")));
  for (const tab of all) await tab.says("已勾选 3 位");
  expect((await exportCsv(bench)).ids).toEqual(idsOf(creators.slice(0, 3)));

  const changed = { ...creators[0], single: "3%-4%" };
  world.site.reset({ creators: creators.with(0, changed) });
  await world.visit(detailPageUrl(changed.id));
  await tabs[0].page.bringToFront();
  await tabs[0].button("本页").click();
  await expectColumns(tabs[0].page, creators.with(0, changed).slice(0, 20));
});
