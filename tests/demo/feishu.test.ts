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

test("it takes one write at a time, and ten a second", async () => {
  const together = await Promise.all([create([{}]), create([{}])]);
  expect(together.map(({ code }) => code)).toEqual([0, 1254291]);
  for (let write = 2; write <= 10; write++) expect((await create([{}])).code).toBe(0);
  expect((await create([{}])).code).toBe(1254290);
  vi.advanceTimersByTime(1000);
  expect((await create([{}])).code).toBe(0);
});

test.each([
  [true, 1],
  [false, 2],
])("with honoursClientToken %s, a repeated write leaves %i rows", async (isHonoured, count) => {
  bitable.switches.honoursClientToken = isHonoured;
  const query = `?client_token=${crypto.randomUUID()}`;
  await create([{}], query);
  await create([{}], query);
  expect(bitable.table.rows).toHaveLength(count);
});

test("lists come in pages, with text as segments and null for nothing", async () => {
  expect((await call("records")).data.items).toBeNull();
  await create(Array(21).fill({ 文本: "甲" }));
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
