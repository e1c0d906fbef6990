import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site";

import { exportCsv } from "../support/checks";
import { readSheet } from "../support/workbook";
import { startWorld } from "../support/world";

function offer(creator, price, plays) {
  const figures = { price_20_60: `${price}`, price_60: "30000", expected_play_num: `${plays}` };
  return { ...creator, single: "0.5%-1%", attributes: { ...creator.attributes, ...figures } };
}

/** Every third is good value, and those twenty cost 210,000 yuan with the fee. */
const all = makeCreators(60).map((one, index) => offer(one, 10_000, index % 3 ? 1e4 : 1e6));

test("three saved searches become an exported plan in under 15 clicks", async () => {
  const world = await startWorld({ creators: all });
  const words = ["美妆", "护肤", "彩妆"];
  for (const [index, keyword] of words.entries())
    await world.ask("saveScan", scanOf(all.slice(index * 20, index * 20 + 20), { keyword }));
  const bench = await Workbench.visit(world.browser);
  const { page, summary } = bench;
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.evaluate(() => {
    window.clicks = 0;
    addEventListener("pointerdown", () => window.clicks++, true);
  });

  await bench.merge(...words);
  await bench.pickByBudget("21.5万");
  await bench.says("已按预算勾选 20 位：应付 ¥210,000，剩余 ¥5,000，预估搜索 100,000 - 200,000 次");
  await bench.shortlist("618", []);
  await bench.showTab("候选名单");
  await summary.getByText("剩余 ¥5,000").waitFor();
  const rowsInView = await bench.table.evaluate(({ parentElement, tBodies: [{ rows }] }) => {
    const bottom = parentElement.getBoundingClientRect().top + parentElement.clientHeight;
    return [...rows].filter((row) => row.getBoundingClientRect().bottom <= Math.min(bottom, 768))
      .length;
  });
  expect(rowsInView).toBeGreaterThanOrEqual(14);
  const first = await readSheet(await bench.download("导出方案"));
  expect([first.sheet.getCell("B4").value, first.sheet.getCell("B5").result]).toEqual([
    215_000, 210_000,
  ]);
  expect(await page.evaluate(() => window.clicks)).toBeLessThan(15);

  // The terms, as a buyer types them. A second tab and a reload find them.
  const other = await Workbench.visit(world.browser, "候选名单");
  await page.bringToFront();
  await bench.box("备注").first().fill("已询价，6 月上旬有档期，周五前答复");
  expect(await bench.table.evaluate(({ parentElement }) => parentElement.scrollLeft)).toBe(0);
  await bench.box("成交价").first().pressSequentially("¥10,000.10");
  const rebate = bench.box("返点").first();
  await rebate.fill("３０％");
  await rebate.selectText();
  await rebate.pressSequentially("120");
  await bench.table.getByRole("alert").getByText("不能超过 100%。仍按 30% 计算").waitFor();
  await bench.choiceIn(1, "报价档位").selectOption("60s以上");
  await bench.choiceIn(2, "状态").selectOption("已放弃");
  await summary.getByText("超出 ¥5,500.11").waitFor();
  await other.page.bringToFront();
  await other.summary.getByText("超出 ¥5,500.11").waitFor();
  await other.page.close();
  await page.reload();
  const { rows, ids } = await exportCsv(bench);
  expect(rows).toHaveLength(19);
  expect(rows[0]).toMatchObject({
    成交价: "10000.1",
    返点: "30.00%",
    应付: "10500.11",
    净花费: "7500.08",
  });
  expect(await bench.row(0).textContent()).toMatch(/10,500\.11.*7,500\.08/);
  const second = await readSheet(await bench.download("导出方案"));
  expect(["G10", "I10", "B6"].map((at) => second.sheet.getCell(at).result)).toEqual([
    10_500.11, 7500.08, 5500.11,
  ]);

  // A refresh marks what moved, and leaves the agreed price alone.
  await bench.table.getByRole("checkbox").first().check();
  for (const place of [0, 1]) await bench.row(place).getByRole("checkbox").uncheck();
  await bench.button("移除勾选的 18 位").click();
  const moved = {
    ...offer(
      all.find(({ id }) => id === ids[0]),
      12_000,
      1e6,
    ),
    single: "0.1%-0.25%",
  };
  world.site.reset({ creators: all.map((one) => (one.id === moved.id ? moved : one)) });
  await (await world.visit("https://www.xingtu.cn/ad/creator/index")).page.close();
  await bench.button("刷新数据").click();
  await bench.says(/已刷新 2 位达人的数据。.*1 位达人的数据有变化，其中 1 位变差/);
  await bench.row(0).getByText("报价 10,000 → 12,000（变差）").waitFor();
  expect((await exportCsv(bench)).rows[0]).toMatchObject({
    应付: "10500.11",
    变化: "报价 10,000 → 12,000（变差）；单视频 0.5% - 1% → 0.1% - 0.25%（变差）",
  });
  await bench.button("标为已读").click();
  await bench.button("标为已读").waitFor({ state: "detached" });
  expect(await bench.row(0).textContent()).not.toContain("→");
});
