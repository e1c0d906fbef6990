import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { Bitable } from "~demo/feishu/bitable";
import { tablePage } from "~demo/feishu/page";
import { TYPES } from "~demo/feishu/table";

const TABLES = "/open-apis/bitable/v1/apps/DemoBitable0000000000000001/tables";
let bitable;

beforeEach(() => {
  vi.useFakeTimers();
  bitable = new Bitable();
});
afterEach(() => void vi.useRealTimers());

async function call(path, body?) {
  const reply = await bitable.answer({
    method: body ? "POST" : "GET",
    url: new URL(`https://base-api.feishu.cn${TABLES}/tblCreators/${path}`),
    authorization: `Bearer ${bitable.code}`,
    body: JSON.stringify(body) ?? "",
  });
  expect(reply.status).toBe(200);
  return JSON.parse(reply.body);
}
const create = (rows, query = "") =>
  call(`records/batch_create${query}`, { records: rows.map((fields) => ({ fields })) });

test.each([
  [[{}, { 没有: "x" }], 1254045],
  [[{}, { 文本: 1 }], 1254060],
  [[{}, { 数字: "1" }], 1254061],
  [[{}, { 链接: "https://example.com" }], 1254068],
  [Array(4).fill({}), 1254103],
  [Array(501).fill({}), 1254104],
])("bad write %# is refused whole", async (rows, code) => {
  bitable.table.capacity = 3;
  bitable.table.addField("数字", TYPES.number);
  bitable.table.addField("链接", TYPES.link);
  expect((await create(rows)).code).toBe(code);
  expect(bitable.table.rows).toEqual([]);
});

test("it takes one write at a time, and two requests of any kind a second", async () => {
  const together = await Promise.all([create([{}]), create([{}])]);
  expect(together.map(({ code }) => code)).toEqual([0, 1254291]);
  expect((await call("fields")).code).toBe(1254290);
  vi.advanceTimersByTime(1000);
  expect((await create([{}])).code).toBe(0);
});

test.each([
  ["replayed", {}, 0, 1],
  ["replayed", { 文本: "别的" }, 1255006, 1],
  ["refused", {}, 1255006, 1],
  ["ignored", {}, 0, 2],
])(
  "a token that is %s, sent again with %j, gives %i and %i rows",
  async (repeatedToken, cells, code, count) => {
    bitable.switches.repeatedToken = repeatedToken;
    const query = `?client_token=${crypto.randomUUID()}`;
    await create([{}], query);
    expect((await create([cells], query)).code).toBe(code);
    expect(bitable.table.rows).toHaveLength(count);
  },
);

test("a reply that is too large is refused, and field_names makes it smaller", async () => {
  bitable.switches.replyLimit = 200;
  bitable.table.addField("长文", TYPES.text);
  bitable.table.create([{ 文本: "甲", 长文: "长".repeat(200) }]);
  expect((await call("records")).code).toBe(1254030);
  const { items } = (await call('records?field_names=["文本"]')).data;
  expect(Object.keys(items[0].fields)).toEqual(["文本"]);
});

test("lists come in pages, with text as segments and null for nothing", async () => {
  expect((await call("records")).data.items).toBeNull();
  await create(Array(21).fill({ 文本: "甲" }));
  vi.advanceTimersByTime(1000);
  const { items, has_more, page_token } = (await call("records")).data;
  expect([items.length, has_more]).toEqual([20, true]);
  expect((await call(`records?page_token=${page_token}`)).data).toMatchObject({
    items: [{ fields: { 文本: [{ type: "text", text: "甲" }] } }],
    has_more: false,
  });
});

test("its page shows cells as text", async () => {
  await create([{ 文本: "<b>" }]);
  expect(tablePage(bitable)).toContain("<td>&#60;b&#62;</td>");
});
