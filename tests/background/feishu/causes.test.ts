import { expect, test } from "vitest";

import { idsIn, idsUpTo, imitate, never, rowsOf } from "../../support/feishu";
import { storedValues, writesTo } from "../../support/feishu";
import { FEW_COLUMNS, send } from "./support";

import { forOwnPages } from "~background/feishu/handlers";
import { Table, TYPES } from "~demo/feishu/table";
import { describeFailure } from "~lib/feishu/describe";

async function failureOf(bitable, more = {}, count = 3) {
  const { problem, progress } = await send(bitable, rowsOf(count), {
    columns: FEW_COLUMNS,
    ...more,
  });
  return describeFailure(problem, progress, count);
}
const reply = (body, status = 200) => ({ status, body: JSON.stringify(body) });

test("a 达人ID that is not text is named before anything is written", async () => {
  const bitable = imitate({ pageLimit: 1 });
  bitable.table.addField("达人ID", TYPES.number);
  expect(await failureOf(bitable)).toContain("「达人ID」需要是文本类型");
  expect(writesTo(bitable)).toEqual([]);
});

test.each([1254002, 1254036, 1254112, 1255003, 1255004, 1255005])(
  "%i at the first call is waited out, and never blamed on the code",
  async (answer) => {
    const bitable = imitate();
    bitable.intercept = () => ({ answer });
    expect(await failureOf(bitable)).not.toContain("授权码");
    expect(bitable.calls).toHaveLength(7);
  },
);

test("a full table says how far it got, and a send after making room finishes it", async () => {
  const bitable = imitate();
  bitable.table.capacity = 550;
  expect(await failureOf(bitable, {}, 600)).toMatch(/已满.*新增 500 位，更新 0 位，还有 100 位/);
  bitable.table.capacity = 600;
  await send(bitable, rowsOf(600), { columns: FEW_COLUMNS });
  expect(idsIn(bitable)).toEqual(idsUpTo(600));
});

test("a link without a table takes the only one, and never guesses among several", async () => {
  const bitable = imitate();
  const [link] = bitable.link.split("?");
  expect((await send(bitable, rowsOf(1), { link })).progress.tableName).toBe("达人库");
  bitable.tables.push(new Table("tblPlans", "排期"));
  expect(await failureOf(bitable, { link })).toMatch(/没有指明.*达人库、排期/);
  expect(idsIn(bitable)).toEqual(idsUpTo(1));
});

test.each([
  ["tblCreators", "tblGone", "找不到链接里的数据表"],
  ["DemoBitable", "Other", "找不到这个多维表格"],
  ["/base/", "/sheets/", "电子表格"],
])("a link with %s changed to %s says %s", async (from, to, words) => {
  const bitable = imitate();
  expect(await failureOf(bitable, { link: bitable.link.replace(from, to) })).toContain(words);
  expect(writesTo(bitable)).toEqual([]);
});

test.each([
  ["tables", reply({}, 401), "不接受这个授权码（HTTP 401）"],
  ["tables", 1254999, "拒绝了请求（1254999 Injected）"],
  ["create", reply({ code: 1254306 }, 403), "套餐的上限"],
  ["create", 1255006, "重复请求"],
  ["records", 1254030, "内容太多"],
  ["addField", 1254302, "没有权限"],
  ["addField", 1254999, "拒绝了请求（1254999 Injected）"],
  ["create", 1254302, "没有权限"],
  ["create", 1254045, "字段或行可能刚被改动"],
  ["create", 1254130, "拒绝了请求（1254130 Injected）"],
  ["create", 1254290, "过于频繁"],
  ["create", 1255040, "暂时无法处理"],
  ["create", "drop", "连不上飞书（base-api.feishu.cn）"],
  ["create", { status: 200, body: "<html>请登录</html>" }, "读不懂"],
  ["create", reply({ code: 0, data: { records: [{}] } }), "读不懂"],
  ["records", reply({ code: 0 }), "读不懂"],
  ["records", reply({ code: 0, data: { has_more: true } }), "读不懂"],
  ["records", reply({ code: 0, data: { has_more: true, page_token: "again" } }), "读不懂"],
])("%s answered every time with %j says %s", async (failing, answer, words) => {
  const bitable = imitate();
  bitable.intercept = ({ action }) => (action === failing ? { answer } : undefined);
  expect(await failureOf(bitable)).toContain(words);
  expect(bitable.calls.length).toBeLessThan(35);
  expect(idsIn(bitable)).toEqual([]);
});

test("a Feishu that stays silent is given up after three tries", async () => {
  const bitable = imitate();
  bitable.intercept = () => ({ until: never() });
  expect(await failureOf(bitable)).toContain("长时间没有回应");
  expect(bitable.calls).toHaveLength(3);
});

test("a host that the browser may be blocking is reported after one more try", async () => {
  const bitable = imitate();
  bitable.intercept = () => ({ answer: "drop" });
  chrome.permissions.contains.mockResolvedValue(false);
  expect(await failureOf(bitable)).toContain("允许访问 base-api.feishu.cn");
  expect(bitable.calls).toHaveLength(2);
});

test("a reply that quotes the code does not carry it to the page", async () => {
  const bitable = imitate();
  bitable.intercept = () => ({ answer: reply({ code: 1011, msg: `bad ${bitable.code}` }) });
  expect(await failureOf(bitable)).toContain("（1011 bad …）");
});

test("a code that worked is remembered for its own Bitable, and a wrong one does not replace it", async () => {
  const bitable = imitate();
  const { link, code } = bitable;
  await send(bitable, rowsOf(1));
  expect(await failureOf(bitable, { code: "pt-wrong" })).toContain("不接受这个授权码");
  expect(storedValues().get("feishu")).toEqual({ version: 1, link, code });
  expect(await forOwnPages.readFeishuLink()).toEqual({ link });
  expect((await send(bitable, rowsOf(2), { code: "" })).problem).toBeUndefined();

  const calls = bitable.calls.length;
  for (const other of [link.replace("Demo", "Other"), link.replace("feishu.cn", "larksuite.com")])
    expect(await failureOf(bitable, { link: other, code: "" })).toContain("请粘贴");
  await forOwnPages.forgetFeishu();
  expect(await failureOf(bitable, { code: "" })).toContain("请粘贴");
  expect(bitable.calls).toHaveLength(calls);
});

test("a record of another version is not read", async () => {
  storedValues().set("feishu", { version: 2, link: "link", code: "code" });
  expect(await forOwnPages.readFeishuLink()).toBeUndefined();
});
