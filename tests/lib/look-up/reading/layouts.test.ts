import { expect, test } from "vitest";

import { linkTo, longId, workbookOf } from "../../../support/sheets";
import { homepageOf, signOf, upload } from "./support";

const [A, B, C] = [1, 2, 3].map(longId);
const [UID, UID2] = ["3456789012345678901", "3456789012345678913"];
const ROUNDED = 7.02934444479782e18;
const linked = (text, id) => ({ text, hyperlink: linkTo(id) });

async function read(sheets, merges = []) {
  const bytes = await workbookOf(sheets, ({ worksheets: [first] }) =>
    merges.forEach((merge) => first.mergeCells(merge)),
  );
  const { lines } = await upload("a.xlsx", bytes);
  return lines.map((line) => [line.name, signOf(line)]);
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
  ["推荐理由", linkTo(C), "甲"],
  ["备选达人", linked("丙", C), "甲"],
  ["亮点", `风格像 ${linkTo(C)}`, "甲"],
  ["同类达人", linkTo(C), "甲"],
  ["像谁", linked("丙", C), "甲"],
  ["像谁", linked("甲", C), C],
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
    ["丙", "丙"],
  ]);
});

test("a sheet whose 星图ID holds no id at all is read by its names", async () => {
  const header = ["昵称", "星图ID"];
  expect(await read({ 美妆: [header, ["甲", A]], 美食: [header, ["乙", "88231907"]] })).toEqual([
    ["甲", A],
    ["乙", "乙"],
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

const signs = async (rows, merges?) => (await read({ 名单: rows }, merges)).map(([, sign]) => sign);

test("another creator's link stands in for no id, even where it rounds to it", async () => {
  const rows = [
    ["昵称", "星图ID", "同类达人"],
    ["甲", ROUNDED, linkTo(C)],
    ["乙", null, linkTo(C)],
    [null, ROUNDED, linkTo(C)],
  ];
  expect(await signs(rows)).toEqual(["甲", "乙", "idRewritten"]);
});

test.each(["星图ID", "达人ID", "ID"])(
  "a link copied from the row above is not used: %s",
  async (label) => {
    const rows = [
      ["昵称", label, "星图主页"],
      ["甲", ROUNDED, linkTo(A)],
      ["乙", 6.81234e18, linkTo(A)],
      ["丙", ROUNDED, linkTo(A)],
      ["丁", null, linkTo(A)],
      ["甲", null, linkTo(A)],
    ];
    expect(await signs(rows)).toEqual([A, "乙", "丙", "丁", A]);
  },
);

test("a link behind a rewritten id counts only if it rounds to it", async () => {
  const rows = [["星图ID"], [linked("7.02934E+18", A)], [linked("6.81234E+18", B)]];
  expect(await signs(rows)).toEqual([A, "idRewritten"]);
});

test.each([
  [
    "with a gap",
    [
      ["昵称", "星图ID", null, "博主", "ID"],
      ["甲", A, null, "乙", B],
      ["丙", C],
    ],
  ],
  [
    "without one",
    [
      ["序号", "昵称", "星图ID", "序号", "昵称", "星图ID"],
      [1, "甲", A, 1, "乙", B],
      [2, "丙", C],
    ],
  ],
  [
    "at other heights",
    [
      ["昵称", "星图ID"],
      ["甲", A, null, "昵称", "星图ID"],
      ["丙", C, null, "乙", B],
    ],
  ],
])("two tables side by side are both read, %s", async (_, rows) => {
  expect(await read({ 名单: rows })).toEqual([
    ["甲", A],
    ["丙", C],
    ["乙", B],
  ]);
});

test("an empty column does not cut one table in two", async () => {
  const rows = [
    ["昵称", null, "星图ID", null, "星图链接"],
    ["甲", null, A, null, linkTo(A)],
  ];
  expect(await read({ 名单: rows })).toEqual([["甲", A]]);
});

test("headings, totals and footnotes inside a table are ignored", async () => {
  const rows = [
    ["昵称", "星图ID", "报价"],
    ["美妆类"],
    ["甲", A, 100],
    ["乙"],
    ["合计", null, 100],
    ["注：以上报价不含税"],
  ];
  const bytes = await workbookOf({ 名单: rows }, (book) => book.worksheets[0].mergeCells("A2:C2"));
  const { lines, ignored } = await upload("a.xlsx", bytes);
  expect(lines.map(signOf)).toEqual([A, "乙"]);
  expect(ignored.map(({ row }) => row)).toEqual([1, 4, 5]);
});

test("a sheet with only Douyin's signs gives them all", async () => {
  const text = `达人UID,达人链接,抖音号,达人昵称,粉丝数\n12345678901,${homepageOf("a")},abc0,甲,1000`;
  expect((await upload("a.csv", text)).lines).toMatchObject([
    {
      uid: "12345678901",
      secUid: "MS4wLjABAAAAa",
      douyinNumber: "abc0",
      name: "甲",
      followers: 1000,
    },
  ]);
});

test("a column is judged by its values, and other platforms are not searched for", async () => {
  const rows = [
    ["平台", "账号名称", "账号ID", "主页链接"],
    ["抖音", "甲", "5f3a9", linkTo(A)],
    ["抖音", "乙", "5f3b1", homepageOf("b")],
    ["抖音", "丙", null, "https://v.douyin.com/iRNBho6u/"],
    ["小红书", "丁", "5f3c2", null],
    [null, "戊", null, "https://space.bilibili.com/1234567"],
    ["抖音", null, null, "https://v.douyin.com/iRNBho6u/"],
  ];
  const { lines } = await upload(
    "a.xlsx",
    await workbookOf({ 名单: rows, 小红书: [["昵称"], ["己"]] }),
  );
  expect(lines.map((line) => line.reason ?? signOf(line))).toEqual([
    A,
    "/b",
    "丙",
    "otherPlatform",
    "otherPlatform",
    "shortLink",
  ]);
});
