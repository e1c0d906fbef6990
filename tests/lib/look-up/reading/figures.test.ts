import fc from "fast-check";
import { expect, test } from "vitest";

import { changeTable } from "~lib/look-up/reading/list";

import { SEEDED } from "../../../support/fixtures";
import { workbookOf } from "../../../support/sheets";
import { upload } from "./support";

const quoted = (cells) => cells.map((cell) => `"${cell}"`).join(",");
const readCsv = (...rows) => upload("a.csv", rows.map(quoted).join("\n"));
const lineUnder = async (label, cell) => (await readCsv(["昵称", label], ["甲", cell])).lines[0];

test.each([
  ["报价", "24万", 240_000],
  ["报价", "240,000", 240_000],
  ["报价", "240 000", 240_000],
  ["报价", "240.000,00", 240_000],
  ["报价", "8000,5", 8000.5],
  ["报价", "240.000", 240_000],
  ["报价", "1.200.000", 1_200_000],
  ["报价", "18.000,5", 18_000.5],
  ["报价", "2.4E+05", 240_000],
  ["报价（万）", "2.125", 21_250],
  ["报价", "2.125万", 21_250],
  ["报价", "￥２４０，０００.００元", 240_000],
  ["合作价格", "1.1w/条", 11_000],
  ["报价\n（万）", "1.1", 11_000],
  ["报价（万元）", "2,4", 24_000],
  ["报价/w", "2.4万", 24_000],
  ["报价（万）", "24000", 24_000],
])("a quote under %j: %s", async (label, cell, yuan) => {
  expect((await lineUnder(label, cell)).quote).toEqual({ yuan, tier: "21-60s" });
});

test.each(["面议", "2-3万", "-500", "2.4", "1e999"])(
  "%s is no quote, and is kept as written",
  async (cell) => {
    expect(await lineUnder("报价", cell)).toEqual(
      expect.not.objectContaining({ quote: expect.anything() }),
    );
    expect((await lineUnder("报价", cell)).unreadQuote).toBe(cell);
  },
);

test("a unit in the title counts for the quotes", async () => {
  const { lines } = await readCsv(["刊例（单位：万元）"], ["昵称", "报价"], ["甲", "2.4"]);
  expect(lines[0].quote.yuan).toBe(24_000);
});

test("a row of units under the header is no creator, and its 万 counts", async () => {
  const list = await readCsv(["昵称", "粉丝", "报价"], ["-", "(万)", "万元"], ["甲\0", "3", "2.4"]);
  expect(list.lines).toMatchObject([{ name: "甲", followers: 30_000, quote: { yuan: 24_000 } }]);
  expect(list.ignored).toMatchObject([{ row: 1 }]);
});

test("of one column a tier, 21-60s is taken, and another brings its own tier", async () => {
  const list = await readCsv(
    ["昵称", "1-20s\n视频", "21-60S报价", "60s以上", "CPM价格"],
    ["甲", "1000", "2000", "3000", "400"],
  );
  const quoteIn = (quote) => changeTable(list, 0, { taken: { name: 0, quote } }).lines[0].quote;
  expect([list.lines[0].quote, quoteIn(1), quoteIn(3), quoteIn(undefined)]).toEqual([
    { yuan: 2000, tier: "21-60s" },
    { yuan: 1000, tier: "1-20s" },
    { yuan: 3000, tier: "60s+" },
    undefined,
  ]);
});

test("the columns of an earlier 回填表格 are not taken for the agency's", async () => {
  const { lines } = await readCsv(
    ["账号", "插件数据状态", "星图昵称", "星图报价", "报价差额", "预估看后搜成本", "查询说明"],
    ["小甲", "成功", "甲", "9000", "100", "1.00", ""],
  );
  expect(lines).toEqual([{ table: 0, sheet: 0, row: 1, text: "小甲", name: "小甲" }]);
});

test.each([
  ["粉丝量（w）", "12.5", 125_000],
  ["粉丝数", "120w+", 1_200_000],
  ["粉丝数", "1,200", 1200],
  ["粉丝数", "12.5", undefined],
  ["粉丝画像", "80", undefined],
])("followers under %s: %s", async (label, cell, followers) => {
  expect((await lineUnder(label, cell)).followers).toBe(followers);
});

test.each([
  ["30%", 30],
  ["３０％", 30],
  ["30", 30],
  ["0.29", 29],
  ["0.5%", 0.5],
  ["25个点", 25],
  ["130%", undefined],
  ["另议", undefined],
])("a rebate of %s", async (cell, rebate) => {
  expect((await lineUnder("返点", cell)).rebate).toBe(rebate);
});

test("a rebate in a number cell is a fraction", async () => {
  const bytes = await workbookOf({
    名单: [
      ["昵称", "返点"],
      ["甲", 0.35],
    ],
  });
  expect((await upload("a.xlsx", bytes)).lines[0].rebate).toBe(35);
});

test("every spelling of an amount gives the same quote", async () => {
  const spelling = fc.constantFrom(
    (yuan) => ["报价", String(yuan)],
    (yuan) => ["报价", yuan.toLocaleString("en")],
    (yuan) => ["报价", `${yuan / 10_000}万`],
    (yuan) => ["报价（万）", String(yuan / 10_000)],
  );
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 100, max: 9_999_999 }), spelling, async (yuan, spell) => {
      expect((await lineUnder(...spell(yuan))).quote.yuan).toBe(yuan);
    }),
    SEEDED,
  );
});
