import { expect, test } from "vitest";

import { makeCreators } from "~demo/site";

import { expectColumns, expectOwnRates, exportCsv } from "./support/checks";
import { atLeast, bestFirst, idsOf } from "./support/expected";
import { readSheet } from "./support/workbook";
import { startWorld } from "./support/world";

async function openTable(options = {}) {
  const world = await startWorld(options);
  const market = await world.open();
  await market.apply();
  await market.button("全部结果").click();
  return { world, market, creators: world.creators };
}

async function tableIds(market) {
  return (await market.table.locator("tbody tr").allInnerTexts()).map(
    (text) => /\d{19}/.exec(text)[0],
  );
}

test("the first row of 1,000 is the true best, and the last can be reached", async () => {
  const creators = makeCreators(1000);
  creators[873].single = "5% - 10%";
  const { market } = await openTable({ creators });
  expect(await market.page.locator(".base-author-list").isVisible()).toBe(false);
  await market.table.getByRole("button", { name: "单视频看后搜率", exact: true }).click();
  const ranked = idsOf(bestFirst(creators));
  const top = await tableIds(market);
  expect(top[0]).toBe(creators[873].id);
  expect(top).toEqual(ranked.slice(0, top.length));
  expect(top.length).toBeLessThan(50);
  expect((await exportCsv(market)).ids).toEqual(ranked);

  await market.table.evaluate(({ parentElement }) =>
    parentElement.scrollTo(0, parentElement.scrollHeight),
  );
  await expect.poll(async () => (await tableIds(market)).at(-1)).toBe(ranked.at(-1));

  await market.choose("并列时按", "粉丝数 从高到低");
  const byFollowers = creators.toSorted((a, b) => b.attributes.follower - a.attributes.follower);
  await expect
    .poll(async () => (await tableIds(market)).slice(0, 10))
    .toEqual(idsOf(bestFirst(byFollowers)).slice(0, 10));
});

test("a bucket sets the threshold for the table, the list and the export", async () => {
  const { market, creators } = await openTable();
  await market.page
    .getByRole("group", { name: "个人视频看后搜率分布" })
    .getByRole("button", { name: /^0.25% - 0.5%/ })
    .click();
  expect(await market.box("个人视频看后搜率 ≥").inputValue()).toBe("0.25");
  const expected = idsOf(atLeast(creators, 0.25, "personal"));
  expect(await market.table.getAttribute("aria-rowcount")).toBe(String(expected.length + 1));
  expect(await market.button("导出 CSV").innerText()).toContain(String(expected.length));
  expect((await exportCsv(market)).ids).toEqual(expected);
  await market.button("本页").click();
  await expectColumns(market.page, atLeast(creators.slice(0, 20), 0.25, "personal"));
});

test("ticked rows alone are exported and copied, through sorting and switching views", async () => {
  const { world, market, creators } = await openTable();
  await world.browser.context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const picked = [creators[1], creators[4], creators[55]];
  for (const { id, name } of picked) {
    await market.box("搜索达人名称").fill(name);
    await market.table.getByRole("row").filter({ hasText: id }).getByRole("checkbox").check();
  }
  await market.button("本页").click();
  await market.choose("排序", "单视频看后搜率 从高到低");
  await market.button("全部结果").click();

  const expected = idsOf(bestFirst(picked));
  expect((await exportCsv(market)).ids).toEqual(expected);
  expect((await readSheet(await market.download("导出 Excel"))).column(1)).toEqual(expected);
  expect(await market.button("提交批次").innerText()).toContain("共 3 位");
  await market.button("复制 ID").click();
  await market.says("已复制 3 个");
  expect(await market.page.evaluate(() => navigator.clipboard.readText())).toBe(
    expected.join("\n"),
  );
});

test("the 30-day and 90-day windows never mix", async () => {
  const { world, market, creators } = await openTable();
  const over90 = creators.map((creator) => ({
    ...creator,
    single: creator.single90,
    personal: creator.personal90,
  }));
  await market.choose("统计周期", "近90天");
  await market.says("40 位尚未获取");
  for (const [label, expected] of [
    ["近90天", over90],
    ["近30天", creators],
  ]) {
    await market.choose("统计周期", label);
    const { name, rows } = await exportCsv(market);
    expect(name).toContain(label);
    expect(rows.map((row) => row["统计周期"])).toEqual(Array(60).fill(label));
    expectOwnRates(rows, expected);
  }
  expect(world.rates()).toHaveLength(120);
});

test("thresholds, range and columns are remembered, and start nothing", async () => {
  const { world, market } = await openTable();
  await market.page.getByText("显示列").click();
  await market.page.getByRole("checkbox", { name: "地区" }).uncheck();
  await market.box("单视频看后搜率 ≥").fill("0.25");
  await market.choose("范围", "前 5 页");
  const asked = world.pagesAsked();
  await market.page.reload();
  await expect.poll(() => market.box("单视频看后搜率 ≥").inputValue()).toBe("0.25");
  expect(await market.page.getByRole("combobox", { name: "范围" }).inputValue()).toBe("first5");
  await expectColumns(market.page, world.creators.slice(0, 20));
  expect(world.pagesAsked()).toEqual([...asked, 1]);

  await market.apply();
  await market.button("全部结果").click();
  const headers = await market.table.getByRole("columnheader").allInnerTexts();
  expect(headers).toContain("达人类型");
  expect(headers).not.toContain("地区");
});

test("names stay text in the table, the CSV and Excel", async () => {
  const names = ["=1+1", "<b>粗</b>", "🙂👩‍👩‍👧", "响\u0007铃", '逗号,"引号"', "@SUM(A1)"];
  const creators = makeCreators(names.length).map((creator, index) => ({
    ...creator,
    name: names[index],
  }));
  const { market } = await openTable({ creators });
  expect(
    await market.table.getByRole("link", { name: "<b>粗</b>" }).getAttribute("href"),
  ).toContain(creators[1].id);
  expect((await exportCsv(market)).rows.map((row) => row["达人名称"])).toEqual(
    names.with(0, "'=1+1").with(5, "'@SUM(A1)"),
  );

  const { sheet, column } = await readSheet(await market.download("导出 Excel"));
  expect(column(1)).toEqual(idsOf(creators));
  expect(column(2)).toEqual(names);
  expect(column(6)).toEqual(creators.map(({ attributes }) => Number(attributes.follower)));
  expect(sheet.views[0]).toMatchObject({ state: "frozen", ySplit: 1 });
  expect(sheet.autoFilter).toBe("A1:AE7");
});
