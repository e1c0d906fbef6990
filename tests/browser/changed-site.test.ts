import { expect, test } from "vitest";

import { Market, MARKET_URL } from "~demo/drive/market";
import { makeCreators } from "~demo/site";
import { loadAssets } from "~demo/site/server/assets";

import { expectWholeExport, readCells, shownPage } from "./support/checks";
import { startWorld } from "./support/world";

async function diagnose(market) {
  await market.button("诊断").click();
  const text = await market.dialog.innerText();
  await market.page.keyboard.press("Escape");
  return text;
}

test.for([
  ["no-grid", "未识别到达人列表的表格", "未识别：没有找到表格"],
  ["no-action-header", "未找到「操作」列", "未识别：没有找到「操作」列"],
])(
  "%s: nothing is inserted, and export and 全部结果 still work",
  async ([redesign, status, finding]) => {
    const world = await startWorld({ switches: { redesign } });
    const market = await world.visit();
    await market.says(status);
    expect(await readCells(market.page)).toEqual([]);
    expect(await diagnose(market)).toContain(finding);
    await market.turnTo(2);
    await expectWholeExport(await market.download("导出 CSV"), world.creators);
    expect(await shownPage(market.page)).toBe(2);
    await market.button("全部结果").click();
    expect(await market.table.getAttribute("aria-rowcount")).toBe("61");
    await market.page.waitForTimeout(600);
    await expectWholeExport(await market.download("导出 CSV"), world.creators);
    await market.button("本页").click();
    await market.turnTo(3);
  },
);

test.for([
  ["the list", /base-author-list/g],
  [
    "all around it",
    /base-author-list|search-content|star-layout|section-wrapper|content-c(ell|olumn)/g,
  ],
])("with new class names for %s, the toolbar still stands on the list", async ([, names]) => {
  const world = await startWorld({ creators: makeCreators(25) });
  const market = new Market(await world.browser.context.newPage());
  for (const path of ["/assets/app.js", "/assets/site.css"]) {
    const { body, headers } = (await loadAssets()).get(path);
    const renamed = Buffer.from(body).toString().replace(names, "new-$&");
    await market.page.route(`**${path}`, (route) => route.fulfill({ headers, body: renamed }));
  }
  await market.page.goto(MARKET_URL);
  await market.says("未识别到达人列表的表格");
  const next = await market.page.locator("[data-sces-own] + *").getAttribute("class");
  expect(next).toContain("new-base-author-list");
  await expectWholeExport(await market.download("导出 CSV"), world.creators);
});

test("an unknown list shape leaves the page usable", async () => {
  const world = await startWorld({ switches: { redesign: "list-shape" } });
  const market = await world.open();
  await market.says("无法识别星图的列表数据");
  expect((await readCells(market.page)).map(({ text }) => text)).toEqual(
    Array(20).fill("加载失败"),
  );
  expect(await diagnose(market)).toMatch(/列表响应\s+未识别：星图返回的内容无法识别/);
  await market.turnTo(2);
  expect(world.rates()).toEqual([]);
});

test("both rates endpoints gone", async () => {
  const world = await startWorld({ switches: { ratesEndpoint: "none" } });
  const market = await world.open();
  await market.says("星图的接口不可用");
  expect(await diagnose(market)).toContain("未识别：两个接口都没有给出数据");
  expect(world.rates().length).toBeLessThanOrEqual(20);
  await market.turnTo(2);
});

test("the report holds structure only", async () => {
  const found = makeCreators(5, 2);
  const world = await startWorld({
    searches: { secretword: found },
    switches: { ratesEndpoint: "seed" },
  });
  await world.browser.context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const market = await world.open();
  await market.search("secretword");
  await market.loaded();
  await market.button("诊断").click();
  await market.dialog.getByText("get_author_commerce_seed_base_info", { exact: true }).waitFor();
  await market.button("复制报告").click();
  await market.dialog.getByText("已复制").waitFor();
  const report = await market.page.evaluate(() => navigator.clipboard.readText());
  expect(JSON.parse(report)).toMatchObject({
    grid: { rows: 5, uncertainRows: 0 },
    pager: { isFound: true },
    rates: { endpoint: "seed", transport: "worker" },
  });
  const cookies = await world.browser.context.cookies();
  for (const secret of [
    "secretword",
    ...found.flatMap(({ id, name }) => [id, name]),
    ...cookies.map(({ value }) => value),
  ]) {
    expect(report).not.toContain(secret);
  }
});
