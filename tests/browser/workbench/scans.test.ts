import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { scanOf } from "~demo/saved-scan";

import { expectOwnRates, exportCsv } from "../support/checks";
import { idsOf } from "../support/expected";
import { creators, fillDisk, SEARCHES, startWithScans } from "./support";

test("a saved scan opens with no request, and keeps its ticks and its name over a reload", async () => {
  const { world, bench } = await startWithScans();
  await bench.page.getByText("只保留最近的 50 条记录，合计最多 100,000 行").waitFor();
  await expect
    .poll(() => bench.scans.allTextContents())
    .toEqual([
      expect.stringMatching(/护肤 完整 \d{4}-\d\d-\d\d \d\d:\d\d 20 位 · 近30天/),
      expect.stringMatching(/美妆 完整.*25 位/),
    ]);
  await bench.onScan("美妆", "打开");
  const whole = await exportCsv(bench);
  expect(whole.ids).toEqual(idsOf(SEARCHES.美妆));
  expectOwnRates(whole.rows, creators);

  await bench.row(2).getByRole("checkbox").check();
  await bench.onScan("美妆", "重命名");
  await bench.box("名称").fill("<b>春季</b>");
  await bench.page.keyboard.press("Enter");
  await bench.scans.getByText("<b>春季</b>").waitFor();
  await bench.page.reload();
  await bench.page.getByRole("heading", { name: "<b>春季</b>" }).waitFor();
  expect((await exportCsv(bench)).ids).toEqual([creators[2].id]);
  expect(world.site.requests).toEqual([]);

  await Promise.all(Array.from({ length: 50 }, () => world.ask("saveScan", scanOf([creators[0]]))));
  await bench.page.getByText("已自动清理 1 条较早的记录：护肤").waitFor();
  expect(await bench.scans.last().textContent()).toContain("<b>春季</b>");
});

test("a merge has each creator once, with the newest figures, and a partial scan makes it partial", async () => {
  const { world, bench } = await startWithScans();
  await bench.button("合并查看").click();
  await bench.says("请先在左侧勾选");
  await bench.merge("美妆", "护肤");
  const whole = await exportCsv(bench);
  expect(whole.name).not.toContain("未完成");
  expect(whole.ids).toEqual(idsOf(creators));
  expect(Object.entries(whole.rows[20])[31]).toEqual(["来源", "美妆、护肤"]);

  const changed = { ...creators[0], single: "3%-4%" };
  await world.ask("saveScan", scanOf([changed], { keyword: "彩妆", unfinished: "stopped" }));
  await bench.merge("彩妆");
  await bench.says("未完成：「彩妆」没有抓完");
  const partial = await exportCsv(bench);
  expect(partial.name).toContain("未完成");
  expect(partial.rows[0]).toMatchObject({ 单视频看后搜率: "3% - 4%", 来源: "美妆、彩妆" });
});

test("a deletion shows in every tab and can be undone, and one that fails says so", async () => {
  const { world, bench } = await startWithScans();
  const other = await Workbench.visit(world.browser);
  await other.onScan("美妆", "打开");
  await other.table.waitFor();

  await bench.page.bringToFront();
  const freeDisk = await fillDisk(bench.page);
  await bench.onScan("美妆", "删除");
  await bench.says("保存失败");
  expect(await bench.scans.count()).toBe(2);
  await freeDisk();

  await bench.onScan("美妆", "删除");
  await other.table.waitFor({ state: "detached" });
  expect(await other.scans.count()).toBe(1);
  await bench.button("撤销").click();
  await other.page.bringToFront();
  expect((await exportCsv(other)).ids).toEqual(idsOf(SEARCHES.美妆));
});
