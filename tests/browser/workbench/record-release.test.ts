import { readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";

import { LookUpPage } from "~demo/drive/look-up";
import { startFeishu } from "~demo/feishu";
import { ACCOUNTS } from "~demo/identity";
import { makeCreators } from "~demo/site";

import { readCsv } from "../support/checks";
import { startWorld } from "../support/world";
import { readProfile } from "./stored-profile";
import { startServices } from "./support";

/** The folder of a build of c340a24, the last release to write database format 2. */
const { FORMAT_2_BUILD } = process.env;

const withFields = (creator, fields) => ({
  ...creator,
  attributes: { ...creator.attributes, ...fields },
});

/** 24 in the search and four beyond it. One has no price, and one a fractional gain. */
function makeSite() {
  const all = makeCreators(28);
  all[1] = withFields(all[1], { price_20_60: "0", prospective_20_60_cpm: "0" });
  all[2] = withFields(all[2], { fans_increment_within_30d: "8014941.46" });
  return all;
}

// The controls are those of that release, so today's drivers are used only to find things by name.
const choose = (page, name, label) =>
  page.getByRole("combobox", { name, exact: true }).selectOption({ label });
const tick = (page, row) => page.table.locator("tbody tr").nth(row).getByRole("checkbox").check();
const onScan = (bench, hasText, name) =>
  bench.scans.filter({ hasText }).getByRole("button", { name }).click();

async function download(view, button) {
  const [file] = await Promise.all([
    view.page.waitForEvent("download"),
    view.button(button).click(),
  ]);
  return file;
}

async function fillIn(view, opener, boxes, confirm) {
  await view.button(opener).click();
  for (const [name, text] of Object.entries(boxes)) await view.box(name).fill(text);
  await view.button(confirm).click();
}

async function useMarket(world, { api, team }) {
  await world.ask("saveSettings", { ...(await world.ask("readOverview")).settings, ...team });
  await (await world.popup()).signIn(ACCOUNTS.member.label);
  const market = await world.open();
  await market.button("应用筛选").click();
  await market.says("已扫描 24 位");
  await market.button("全部结果").click();
  await market.page.getByText("显示列").click();
  await market.page.getByRole("checkbox", { name: "地区" }).check();
  await market.page.getByText("显示列").click();
  for (const row of [0, 1, 2]) await tick(market, row);
  await fillIn(market, "加入名单", { 名单名称: "618" }, "加入");
  await market.says("加入「618」");
  api.isDown = true;
  await fillIn(market, "提交批次", { 批次名称: "没送到" }, "提交");
  await market.button("重试").waitFor();
  api.isDown = false;
  await choose(market.page, "统计周期", "近90天");
  await market.button("应用筛选").click();
  await expect.poll(() => world.rates().length).toBe(48);
  await market.page.getByRole("button", { name: "应用筛选", disabled: false }).waitFor();
  await market.box("个人视频看后搜率 ≥").fill("0.1");
  await expect.poll(async () => (await world.ask("loadPreferences")).drafts.personal).toBe("0.1");
  await market.page.close();
}

async function lookUp(world, bench, creators) {
  const ids = (...numbers) => numbers.map((number) => creators[number].id).join("\n");
  await bench.showTab("批量查询");
  await bench.box("达人ID或主页链接").fill(`${ids(5, 24)}\n7.02934E+18`);
  await bench.button("开始查询").click();
  await bench.says("查询完成");
  await tick(bench, 1);
  await fillIn(bench, "加入名单", { 名单名称: "618" }, "加入");
  await bench.says("加入「618」");

  world.site.intercept = ({ authorId, kind }) =>
    kind === "rates" && authorId === creators[27].id ? { hang: true } : undefined;
  await bench.box("达人ID或主页链接").fill(ids(25, 26, 27));
  await bench.button("开始查询").click();
  await expect
    .poll(() => world.rates().some(({ authorId }) => authorId === creators[27].id))
    .toBe(true);
  await bench.says(/2 \/ 3/);
  await bench.button("停止").click();
  await bench.says("未完成");
}

test.runIf(FORMAT_2_BUILD)(
  "records a profile, a backup and the exports of format 2",
  async () => {
    const creators = makeSite();
    const launch = { extensionDir: FORMAT_2_BUILD };
    const world = await startWorld({ launch, creators: creators.slice(0, 24) });
    world.browser.context.setDefaultTimeout(12_000);
    await useMarket(world, await startServices(world));
    world.site.reset({ creators });

    const bench = await LookUpPage.visit(world.browser);
    const exports = {};
    const record = async (name) => {
      const { rows } = await readCsv(await download(bench, "导出 CSV"));
      // As numbers, since the text is in the local time of this machine.
      const timed = rows.map((row) => ({ ...row, 获取时间: Date.parse(row.获取时间) || "" }));
      exports[name] = { headers: Object.keys(rows[0]), rows: timed.map(Object.values) };
    };
    await bench.showTab("抓取记录");
    await onScan(bench, "近30天", "重命名");
    await bench.box("名称").fill("春季大盘");
    await bench.button("确定").click();
    await onScan(bench, "春季大盘", "打开");
    await bench.says("已勾选 3");
    await record("ticked");
    await onScan(bench, "近90天", "打开");
    await bench.page.getByRole("heading", { name: "无搜索词" }).waitFor();
    for (const row of [0, 1, 2])
      await bench.table.locator("tbody tr").nth(row).getByRole("checkbox").uncheck();
    await record("scan90");
    await tick(bench, 3);
    for (const name of ["618", "双11"]) {
      await fillIn(bench, "加入名单", { 名单名称: name }, "加入");
      await bench.says(`加入「${name}」`);
    }
    for (const box of await bench.scans.getByRole("checkbox").all()) await box.check();
    await bench.button("合并查看").click();
    await bench.page.getByRole("heading", { name: "合并 2 条" }).waitFor();
    await record("merge");

    await lookUp(world, bench, creators);
    await record("unfinishedLookUp");
    await bench.showTab("抓取记录");
    await bench.scans.nth(1).getByRole("button", { name: "打开" }).click();
    await bench.says("已勾选 1");
    await bench.table.locator("tbody tr").nth(1).getByRole("checkbox").uncheck();
    await record("finishedLookUp");

    await bench.showTab("候选名单");
    await choose(bench.page, "名单", "618");
    await expect.poll(() => bench.box("备注").count()).toBe(5);
    await bench.box("备注").nth(0).fill("已询价，等档期 🎬");
    await bench.box("备注").nth(3).fill("按90天看");
    await record("618");
    const { bitable, port, close } = await startFeishu({ cors: true });
    onTestFinished(close);
    world.mapFeishu(port);
    await fillIn(bench, "发送到飞书", { 多维表格链接: bitable.link, 授权码: bitable.code }, "发送");
    await bench.says("已发送到飞书");
    const backup = readFileSync(await (await download(bench, "备份")).path(), "utf8");

    const profile = await readProfile(world);
    writeFileSync(
      "tests/support/profile-format-2.json",
      JSON.stringify({ profile, backup, exports }),
    );
  },
  120_000,
);
