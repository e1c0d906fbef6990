import { expect, test } from "vitest";

import { linkTo, longId, workbookOf } from "../../support/sheets";
import { upload } from "../../support/upload";

const [A, B, C] = [1, 2, 3].map(longId);
const [UID, UID2] = ["3456789012345678901", "3456789012345678913"];
const ROUNDED = 7.02934444479782e18;
const linked = (text, id) => ({ text, hyperlink: linkTo(id) });

async function read(sheets, merges = []) {
  const bytes = await workbookOf(sheets, ({ worksheets: [first] }) =>
    merges.forEach((merge) => first.mergeCells(merge)),
  );
  const { lines } = await upload("a.xlsx", bytes);
  return lines.map(({ name, id, problem }) => [name, id ?? problem]);
}

test.each([
  [
    [
      ["昵称", "ID"],
      [null, "抖音", "星图"],
    ],
    ["A1:A2", "B1:C1"],
  ],
  [
    [
      ["昵称", "抖音", "星图"],
      [null, "ID", "ID", "报价"],
    ],
    ["A1:A2", "C1:D1"],
  ],
  [
    [
      [null, "对标达人", "推荐达人"],
      ["昵称", "星图ID", "星图ID", "报价"],
    ],
    ["C1:D1"],
  ],
])("a header of two rows is read as one: %j", async (header, merges) => {
  expect(await read({ 名单: [...header, ["甲", UID, A], ["乙", UID2, B]] }, merges)).toEqual([
    ["甲", A],
    ["乙", B],
  ]);
});

test("a second table under the first is read by its own header", async () => {
  const rows = [
    ["昵称", "星图ID", "UID"],
    ["甲", A, UID],
    ["UID", "昵称", "星图ID"],
    [UID2, "乙", B],
  ];
  expect(await read({ 名单: rows })).toEqual([
    ["甲", A],
    ["乙", B],
  ]);
});

test("a merged name, link or id counts for each of its rows", async () => {
  const rows = [
    ["昵称", "星图ID", null, "形式"],
    [linked("甲", A), ROUNDED, null, "植入"],
    [null, ROUNDED, null, "定制"],
    ["乙", B, null, "植入"],
    [null, null, null, "定制"],
  ];
  expect(await read({ 名单: rows }, ["A2:A3", "A4:A5", "B4:C5"])).toEqual([
    ["甲", A],
    ["甲", A],
    ["乙", B],
    ["乙", B],
  ]);
});

test.each([
  ["推荐理由", linkTo(C), "notAnId"],
  ["备选达人", linked("丙", C), "notAnId"],
  ["亮点", `风格像 ${linkTo(C)}`, "notAnId"],
  ["详情", linked("查看", C), C],
  ["主页", `星图主页：${linkTo(C)}`, C],
])("a link under %s stands in only if it is the row's own", async (label, cell, expected) => {
  const [first] = await read({
    名单: [
      ["昵称", "星图ID", label],
      ["甲", "未入驻", cell],
      ["乙", B],
    ],
  });
  expect(first).toEqual(["甲", expected]);
});

test("a 达人ID that the Xingtu links contradict is not the Xingtu id", async () => {
  const rows = [
    ["昵称", "达人ID", "星图主页"],
    ["甲", UID, linkTo(A)],
    ["乙", UID2, linkTo(B)],
    ["丙", UID2],
  ];
  expect(await read({ 名单: rows })).toEqual([
    ["甲", A],
    ["乙", B],
    ["丙", "notAnId"],
  ]);
});

test("a sheet whose 星图ID holds no id at all still gets its reasons", async () => {
  const header = ["昵称", "星图ID"];
  expect(await read({ 美妆: [header, ["甲", A]], 美食: [header, ["乙", "88231907"]] })).toEqual([
    ["甲", A],
    ["乙", "notAnId"],
  ]);
});

test("a row among the creators is not taken for the header", async () => {
  const lines = await read({
    名单: [
      ["甲", A],
      ["乙", "无"],
      ["暂无账号", "暂无链接"],
      ["丁", B],
    ],
  });
  expect(lines.map(([, answer]) => answer)).toEqual([A, "notAnId", "notAnId", B]);
});
