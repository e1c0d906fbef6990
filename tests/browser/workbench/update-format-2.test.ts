import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";

import { exportCsv } from "../support/checks";
import { startWorld } from "../support/world";
import { layProfile, withServices } from "./stored-profile";
import { startServices } from "./support";

/** Written by the built release; see record-release.test.ts. */
const { profile, backup, exports } = JSON.parse(
  readFileSync("tests/support/profile-format-2.json", "utf8"),
);
/** That release exported these, and they are unknown now. */
const IMPOSSIBLE = { "21-60s报价": "0", 预期CPM: "0", "30天涨粉": "8014941.46" };

/** The rows that the release exported, with their times moved on by `lead`. */
function recorded(name, lead) {
  const { headers, rows } = exports[name];
  return rows.map((cells) =>
    headers.map((header, index) => {
      const cell = cells[index];
      if (header === "获取时间") return [header, cell && cell + lead];
      return [header, IMPOSSIBLE[header] === cell ? "" : cell];
    }),
  );
}

/** The released columns only, which keep their places. */
async function exported(bench, name) {
  return (await exportCsv(bench)).rows.map((row) =>
    Object.entries({ ...row, 获取时间: Date.parse(row.获取时间) || "" }).slice(
      0,
      exports[name].headers.length,
    ),
  );
}

/** Its fourth member came from a 90-day scan, and the others from 30-day results. */
async function expectMixedList(bench, lead) {
  const before = recorded("618", lead);
  await bench.choose("名单", "618");
  await expect.poll(() => bench.box("备注").count()).toBe(5);
  expect((await exported(bench, "618")).toSpliced(3, 1)).toEqual(before.toSpliced(3, 1));
  await bench.choose("统计周期", "近90天");
  await bench.says("还没有近90天的看后搜率");
  expect((await exported(bench, "618"))[3]).toEqual(before[3]);
}

test("a profile of format 2 opens whole, and exports the same cells", async () => {
  const world = await startWorld({ pace: null });
  const { api, team } = await startServices(world);
  const lead = await layProfile(world, withServices(profile, team));
  const bench = await Workbench.visit(world.browser);
  const expectSame = async (name) =>
    expect(await exported(bench, name)).toEqual(recorded(name, lead));

  await bench.onScan("春季大盘", "打开");
  await bench.says("已勾选");
  await bench.table.getByRole("columnheader", { name: "地区" }).waitFor();
  // Ticks have since come to belong to the search, so they include that of its 90-day scan.
  expect((await exported(bench, "ticked")).slice(0, 3)).toEqual(recorded("ticked", lead));
  await bench.merge("春季大盘", "近90天");
  await bench.page.getByRole("heading", { name: "合并 2 条" }).waitFor();
  await expectSame("merge");
  for (const [name, state] of [
    ["finishedLookUp", "完整"],
    ["unfinishedLookUp", "未完成"],
  ]) {
    const entry = bench.scans.filter({ hasText: "粘贴的名单" }).filter({ hasText: state });
    await bench.showTab("抓取记录");
    await entry.getByRole("button", { name: "打开" }).click();
    await bench.table.getByText(exports[name].rows[0][1]).waitFor();
    await expectSame(name);
  }

  await bench.showTab("候选名单");
  await expectMixedList(bench, lead);
  await bench.button("重试").click();
  await bench.says("批次提交成功");
  expect(api.posts).toMatchObject([{ batchName: "没送到", authors: { length: 3 } }]);
  expect(await world.ask("loadPreferences")).toMatchObject({ drafts: { personal: "0.1" } });
  expect(JSON.stringify(await world.ask("readFeishuLink"))).toContain("demo.feishu.cn/base/");
  expect(world.site.requests).toEqual([]);
});

test("a backup of format 1 is restored with the same cells, and loses no rate", async () => {
  const bench = await Workbench.visit((await startWorld()).browser, "候选名单");
  await bench.page.getByLabel("恢复", { exact: true }).setInputFiles({
    name: "名单.json",
    mimeType: "application/json",
    buffer: Buffer.from(backup),
  });
  await bench.says("新增 2 个名单、6 位达人");
  await expectMixedList(bench, 0);
});
