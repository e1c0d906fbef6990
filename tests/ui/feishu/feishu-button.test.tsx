// @vitest-environment jsdom
import { act, cleanup, fireEvent, screen } from "@testing-library/react";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { after, idsIn, idsUpTo, imitate, never, rowsOf } from "../../support/feishu";
import { idOf, row } from "../../support/fixtures";

import { forOwnPages } from "~background/feishu/handlers";
import { resetStores } from "~stores/create-store";
import { useStatus } from "~stores/status";
import { setDraft, setTicks, createView } from "~stores/view";
import { FeishuButton } from "~ui/feishu/feishu-button";
import { renderIn } from "../../support/render";

const view = createView();

let bitable;
const toWorker = async ({ name, request }) => ({ value: await forOwnPages[name](request) });
const notice = () => useStatus.getState().notice?.text;
const alert = () => screen.getByRole("alert").textContent;
const dialog = () => document.querySelector("dialog");
const box = (label) => screen.getByLabelText(label);
const type = (label, value) => fireEvent.change(box(label), { target: { value } });
const settle = (ms = 100_000) => act(() => vi.advanceTimersByTimeAsync(ms));

async function press(text, ms?) {
  fireEvent.click(screen.getByText(text, { selector: "button" }));
  await settle(ms);
}

async function open(set) {
  renderIn(view, <FeishuButton set={set} disabled={false} />);
  await press("发送到飞书");
}

async function openAndFill(set = { rows: rowsOf(3) }) {
  await open(set);
  type("多维表格链接", bitable.link);
  type("授权码", bitable.code);
}

beforeEach(() => {
  resetStores();
  bitable = imitate();
  chrome.runtime.sendMessage.mockImplementation(toWorker);
  // jsdom has no modal dialogs.
  HTMLDialogElement.prototype.close = () => {};
  HTMLDialogElement.prototype.showModal = function () {
    this.open = true;
  };
});
afterEach(cleanup);

test("it sends what an export would hold, with a threshold that is only typed", async () => {
  setDraft(view, "single", "0.1");
  setTicks(view, [idOf(2), idOf(4)], true);
  const rows = [...rowsOf(3), row(4, { single: "<0.02%" })];
  await openAndFill({ rows: rows.map((each) => ({ ...each, note: "首选" })), extraColumn: "note" });
  await press("发送");
  expect(bitable.table.rows).toMatchObject([{ 达人ID: idOf(2), 备注: "首选" }]);
  expect(notice()).toBe("已发送到飞书：新增 1 位，更新 0 位（数据表「达人库」）。");
  expect(dialog()).toBeNull();
});

test("an unfinished set and rows without an id are told before and after", async () => {
  const nameless = { ...row(9), creator: { ...row(9).creator, id: undefined } };
  await openAndFill({ rows: [...rowsOf(2), nameless], unfinished: "stopped" });
  expect(dialog().textContent).toMatch(/未完成.*2 位达人.*另有 1 行没有可用的达人ID/);
  await press("发送");
  expect(notice()).toMatch(/新增 2 位.*另有 1 行.*未完成/);
});

test("a look-up sends each creator once, and nobody whom the site does not know", async () => {
  const unknown = { ...row(9), creator: { ...row(9).creator, problem: "notFound" } };
  await openAndFill({ rows: [...rowsOf(2), unknown, row(1)] });
  expect(dialog().textContent).toMatch(/2 位达人.*另有 1 行/);
  await press("发送");
  expect(idsIn(bitable)).toEqual(idsUpTo(2));
});

test.each([
  [[], "没有符合条件的达人"],
  [[{ ...row(9), creator: { ...row(9).creator, problem: "notFound" } }], "都没有可用的达人ID"],
  [Array(20_001).fill(row(1)), "最多发送 20000 位"],
])("set %# opens no dialog, and says why", async (rows, words) => {
  await open({ rows });
  expect([dialog(), notice()]).toEqual([null, expect.stringContaining(words)]);
});

test("bad input is marked at its box, and nothing is asked for", async () => {
  await open({ rows: rowsOf(1) });
  type("多维表格链接", "https://team.feishu.cn/wiki/Node1");
  await press("发送");
  const problems = screen.getAllByRole("alert").map(({ textContent }) => textContent);
  expect(problems.join()).toMatch(/请按上面的步骤填写.*请粘贴这个多维表格的授权码/);
  expect(chrome.permissions.request).not.toHaveBeenCalled();
  expect(bitable.calls).toEqual([]);
});

test("重试 finishes a send, and the numbers count from the first try", async () => {
  bitable.table.addField("达人ID", 1);
  bitable.table.create([{ 达人ID: idOf(1) }]);
  bitable.table.capacity = 1;
  await openAndFill();
  await press("发送");
  expect(alert()).toMatch(/未完成.*已满.*新增 0 位，更新 1 位，还有 2 位/);
  expect(notice()).not.toContain("已发送到飞书");
  bitable.table.capacity = 3;
  await press("重试");
  expect(notice()).toBe("已发送到飞书：新增 2 位，更新 1 位（数据表「达人库」）。");
});

test("the link and code are remembered until the user says otherwise", async () => {
  await openAndFill();
  await press("发送");
  cleanup();
  resetStores();
  await open({ rows: rowsOf(3) });
  expect([box("多维表格链接").value, box("授权码").value]).toEqual([bitable.link, ""]);
  await press("发送");
  expect(notice()).toMatch(/新增 0 位，更新 0 位.*3 位没有变化/);
  await press("发送到飞书");
  await press("不再记住这张表");
  expect([box("多维表格链接").value, box("授权码").placeholder]).toEqual(["", "pt-…"]);
});

test("a wiki link works with its app_token, which is remembered for that page alone", async () => {
  const [, appToken] = /base\/(\w+)/.exec(bitable.link);
  const wiki = bitable.link.replace(`base/${appToken}`, "wiki/Node1");
  await openAndFill();
  type("多维表格链接", wiki);
  expect(dialog().textContent).toMatch(/知识库.*开发工具.*所有者或管理员/);
  type("app_token", appToken);
  await press("发送");
  expect(idsIn(bitable)).toEqual(idsUpTo(3));

  cleanup();
  resetStores();
  await open({ rows: rowsOf(4) });
  type("多维表格链接", wiki.replace("Node1", "Node2"));
  expect(box("app_token").value).toBe("");
  type("多维表格链接", wiki);
  await press("发送");
  expect(idsIn(bitable)).toEqual(idsUpTo(4));
});

test("it lists its fields, and the result counts the cells kept and names the fields skipped", async () => {
  bitable.table.addField("达人ID", 1);
  bitable.table.addField("备注", 1);
  bitable.table.addField("地区", 3);
  bitable.table.create([{ 达人ID: idOf(1), 备注: "已签合同" }]);
  await openAndFill({
    rows: [{ ...row(1), note: "首选" }],
    extraColumn: "note",
  });
  expect(dialog().querySelector("details").textContent).toMatch(/较新.*粉丝数.*空白.*地区.*备注/);
  await press("发送");
  expect(notice()).toMatch(/更新 1 位.*保留了 1 个.*（备注）.*跳过.*：地区。/);
});

test("a prompt that is never answered holds nothing up", async () => {
  chrome.permissions.request.mockImplementation(never);
  await openAndFill();
  await press("发送");
  expect(chrome.permissions.request).toHaveBeenCalledWith({
    origins: ["https://base-api.feishu.cn/*"],
  });
  expect(idsIn(bitable)).toEqual(idsUpTo(3));
});

test.each([
  ["goes on by itself", false, 3],
  ["stays off if the dialog was closed", true, 0],
])("once access is granted, a blocked send %s", async (_, closes, count) => {
  chrome.permissions.contains.mockResolvedValue(false);
  chrome.permissions.request.mockImplementation(() => after(5000).then(() => true));
  bitable.intercept = () => ({ answer: "drop" });
  await openAndFill();
  await press("发送", 3000);
  expect(alert()).toContain("请点「允许」");
  bitable.intercept = undefined;
  await (closes ? press("取消") : settle());
  expect(idsIn(bitable)).toEqual(idsUpTo(count));
});

test("access that was refused is named, and 重试 asks again", async () => {
  chrome.permissions.contains.mockResolvedValue(false);
  chrome.permissions.request.mockResolvedValue(false);
  bitable.intercept = () => ({ answer: "drop" });
  await openAndFill();
  await press("发送");
  expect(alert()).toContain("没有获准访问 base-api.feishu.cn");
  expect(notice()).toBe(alert());
  await press("重试");
  expect(chrome.permissions.request).toHaveBeenCalledTimes(2);
});

test("a code that Feishu took leaves the page even if the send then fails", async () => {
  bitable.table.capacity = 0;
  await openAndFill();
  type("授权码", "pt-wrong");
  await press("发送");
  expect(box("授权码").value).toBe("pt-wrong");
  type("授权码", bitable.code);
  await press("重试");
  expect([alert(), box("授权码").value]).toEqual([expect.stringContaining("已满"), ""]);
});

test("停止 ends a send that is waiting", async () => {
  bitable.intercept = () => ({ answer: 1254290 });
  await openAndFill();
  await press("发送", 5000);
  await press("停止", 0);
  expect(alert()).toBe("飞书发送未完成：已停止。");
});

test("a worker that is stopped every time is given up on", async () => {
  await openAndFill();
  chrome.runtime.sendMessage.mockRejectedValue(new Error("The message port closed"));
  await press("发送");
  expect(alert()).toContain("后台多次中断");
});
