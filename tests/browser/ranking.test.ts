import { expect, test } from "vitest";

import { makeCreators } from "~demo/site";

import { expectColumns, expectOwnRates, exportCsv } from "./support/checks";
import { atLeast, bestFirst, idsOf } from "./support/expected";
import { hold } from "./support/hold";
import { readSheet } from "./support/workbook";
import { startWorld } from "./support/world";

async function openTable(options = {}) {
  const world = await startWorld(options);
  const market = await world.open();
  await market.apply();
  await market.button("全部结果").click();
  return { world, market, creators: world.creators };
}

function tableIds(market) {
  return market.table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => /\d{19}/.exec(row.querySelector("a").href)[0]));
}

test("the table ranks from the first page on, and the hidden pager keeps turning", async () => {
  const creators = makeCreators(100);
  creators[87].single = "5% - 10%";
  const world = await startWorld({ creators, switches: { contents: "late" } });
  const release = hold(world.site, ({ page }) => page === 2);
  const market = await world.open();
  await market.choose("排序", "单视频看后搜率 从高到低");
  await market.button("全部结果").click();
  await market.page.getByText("还不是最终结果").waitFor();
  const best = async () => (await tableIds(market)).slice(0, 5);
  const early = idsOf(bestFirst(creators.slice(0, 20))).slice(0, 5);
  await expect.poll(best).toEqual(early);

  await market.table.getByRole("row").nth(2).hover();
  release();
  await market.says("已抓取 100 位");
  expect(await best()).toEqual(early);
  await market.page.mouse.move(0, 0);
  await expect.poll(best).toEqual(idsOf(bestFirst(creators)).slice(0, 5));
  expect(await market.page.getByText("还不是最终结果").count()).toBe(0);
  expect(world.pagesAsked()).toEqual([1, 2, 3, 4, 5, 1]);
});

test("limits narrow the table, the list, the export and 复制表格 with no new scan", async () => {
  const { world, market, creators } = await openTable();
  await world.browser.context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const asked = world.site.requests.length;
  await market.box("粉丝数 ≥").fill("５０万");
  await market.page.getByRole("checkbox", { name: "排除曾合作" }).check();
  const fits = ({ attributes, cooperated }) => attributes.follower >= 500_000 && !cooperated;
  const expected = idsOf(creators.filter(fits));
  expect((await exportCsv(market)).ids).toEqual(expected);

  await market.button("复制表格").click();
  await market.says(`已复制 ${expected.length} 位`);
  const pasted = await market.page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    const html = await (await item.getType("text/html")).text();
    const { rows } = new DOMParser().parseFromString(html, "text/html").querySelector("table");
    return [...rows].map(({ cells }) => cells[0].textContent);
  });
  expect(pasted).toEqual(["达人ID", ...expected]);

  await market.button("本页").click();
  await expectColumns(market.page, creators.slice(0, 20).filter(fits));
  await market.says("星图自己的全选仍会选中整页");
  expect(await market.box("粉丝数 ≥").inputValue()).toBe("５０万");
  expect(world.site.requests).toHaveLength(asked);
});

test("the first row of 300 is the true best, and the last can be reached", async () => {
  const creators = makeCreators(300);
  creators[273].single = "5% - 10%";
  const { market } = await openTable({ creators });
  expect(await market.page.locator(".base-author-list").isVisible()).toBe(false);
  await market.table.getByRole("button", { name: "单视频看后搜率", exact: true }).click();
  const ranked = idsOf(bestFirst(creators));
  const top = await tableIds(market);
  expect(top[0]).toBe(creators[273].id);
  expect(top).toEqual(ranked.slice(0, top.length));
  expect(top.length).toBeLessThan(50);
  expect((await exportCsv(market)).ids).toEqual(ranked);

  await market.table.evaluate(({ parentElement }) =>
    parentElement.scrollTo(0, parentElement.scrollHeight),
  );
  await expect.poll(async () => (await tableIds(market)).at(-1)).toBe(ranked.at(-1));

  await market.button("更多").click();
  await market.choose("并列时按", "粉丝数 从高到低");
  const byFollowers = creators.toSorted((a, b) => b.attributes.follower - a.attributes.follower);
  await expect
    .poll(async () => (await tableIds(market)).slice(0, 10))
    .toEqual(idsOf(bestFirst(byFollowers)).slice(0, 10));
});

test("a bucket sets the threshold for the table, the list and the export", async () => {
  const { market, creators } = await openTable();
  await market.button("展开图表").click();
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
  for (const { name } of picked) {
    await market.box("搜索达人名称").fill(name);
    await market.table.getByRole("checkbox", { name: `勾选 ${name}`, exact: true }).check();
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
  await market.page.getByRole("checkbox", { name: "粉丝数", exact: true }).uncheck();
  await market.page.getByRole("checkbox", { name: "达人类型" }).check();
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
  expect(headers).not.toContain("粉丝数");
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
  expect(sheet.autoFilter).toBe("A1:AH7");
});
