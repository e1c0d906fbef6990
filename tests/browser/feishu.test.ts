import axe from "axe-core";
import { expect, onTestFinished, test } from "vitest";

import { sendToFeishu } from "~demo/drive/feishu";
import { Workbench } from "~demo/drive/workbench";
import { startFeishu } from "~demo/feishu";
import { TYPES } from "~demo/feishu/table";
import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site";
import { gatherMessages } from "~scripts/messages";

import { expectOwnRates } from "./support/checks";
import { idsOf } from "./support/expected";
import { inContentScript, startWorld, stopWorker } from "./support/world";

async function openScanOf(creators, switches, head = {}) {
  const [world, { bitable, port, close }] = await Promise.all([
    startWorld(),
    startFeishu(switches),
  ]);
  onTestFinished(close);
  world.mapFeishu(port);
  await world.ask("saveScan", scanOf(creators, { keyword: "美妆", ...head }));
  const workbench = await Workbench.visit(world.browser);
  await workbench.onScan("美妆", "打开");
  return { world, bitable, workbench };
}

/** At two requests a second, adding them all would take most of the test's time. */
function addTextFields({ table }, except = []) {
  const headers = Object.entries(gatherMessages()).filter(([key]) => key.startsWith("column_"));
  for (const name of new Set(headers.map(([, { message }]) => message)))
    if (!except.includes(name)) table.addField(name, TYPES.text);
}

function expectInTable({ table: { rows } }, creators) {
  expect(rows.map((row) => row["达人ID"])).toEqual(idsOf(creators));
  expectOwnRates(rows, creators);
}

test("a shortlist reaches the Bitable, spares a colleague's note, and its code stays in the worker", async () => {
  const creators = makeCreators(3);
  const { world, bitable, workbench } = await openScanOf(creators, { cors: false });
  await workbench.shortlist("618", [0, 2]);
  await workbench.showTab("候选名单");
  await workbench.box("备注").first().fill("先问档期");
  await workbench.page
    .getByRole("textbox", { name: /^成交价/ })
    .first()
    .fill("7000.10");
  addTextFields(bitable, ["应付"]);

  // Nobody answers the permission prompt here, so the host is out of reach without CORS.
  await sendToFeishu(workbench, bitable);
  await workbench.dialog.getByText("允许访问 base-api.feishu.cn").waitFor();
  await workbench.page.evaluate(axe.source);
  expect((await workbench.page.evaluate(() => window.axe.run("dialog"))).violations).toEqual([]);
  bitable.switches.cors = true;
  await workbench.button("重试").click();
  await workbench.says("已发送到飞书：新增 2 位，更新 0 位");
  expectInTable(bitable, [creators[0], creators[2]]);
  expect(bitable.table.fields.at(-1).property).toEqual({ formatter: "0.00" });
  expect(bitable.table.rows[0]).toMatchObject({ 备注: "先问档期", 状态: "待联系", 应付: 7350.11 });

  bitable.table.rows[1]["备注"] = "已签合同";
  await stopWorker(workbench.page);
  await workbench.page.reload();
  await workbench.showTab("候选名单");
  for (const index of [0, 1]) await workbench.box("备注").nth(index).fill("首选");
  await sendToFeishu(workbench);
  await workbench.says(/已发送到飞书：新增 0 位，更新 1 位.*保留了 1 个/);
  expect(bitable.table.rows.map((row) => row["备注"])).toEqual(["首选", "已签合同"]);
  await workbench.button("发送到飞书").click();
  expect(await workbench.box("授权码").inputValue()).toBe("");

  const { page } = await world.open();
  const [reply, stored] = await inContentScript(
    page,
    `Promise.all([
      chrome.runtime.sendMessage({ name: "readFeishuLink", request: {} }),
      chrome.storage.local.get(),
    ])`,
  );
  expect(reply.error).toContain("not open to this sender");
  const elsewhere = [stored, world.site.requests, await world.ask("readFeishuLink")];
  expect(JSON.stringify(elsewhere)).not.toContain(bitable.code);
});

test("an unfinished scan is called so, and a numeric 达人ID is named before any write", async () => {
  const { bitable, workbench } = await openScanOf(makeCreators(3), {}, { unfinished: "stopped" });
  bitable.table.addField("达人ID", TYPES.number);
  await sendToFeishu(workbench, bitable);
  await workbench.dialog.getByText("这份结果未完成").waitFor();
  await workbench.dialog.getByText("「达人ID」需要是文本类型").waitFor();
  expect(bitable.calls.map(({ action }) => action)).toEqual(["tables", "fields"]);
});

test("1,200 rows arrive once through a rate limit, a lost reply and a stopped worker", async () => {
  const creators = makeCreators(1200);
  const { bitable, workbench } = await openScanOf(creators, { repeatedToken: "ignored" });
  addTextFields(bitable);
  let release;
  const until = new Promise((resolve) => (release = resolve));
  const faults = [{ answer: 1254290 }, { answer: "drop", isApplied: true }, { until }];
  bitable.intercept = ({ action, nth }) => (action === "create" ? faults[nth - 1] : undefined);

  await sendToFeishu(workbench, bitable);
  await expect.poll(() => bitable.table.rows.length).toBe(1000);
  await workbench.dialog.getByText("500 / 1200").waitFor();
  await stopWorker(workbench.page);
  // The next worker starts over, while the write of the last is still unanswered.
  await expect.poll(() => bitable.calls.filter(({ action }) => action === "tables").length).toBe(2);
  release();
  await workbench.says("已发送到飞书：新增 1200 位，更新 0 位");
  expectInTable(bitable, creators);
});
