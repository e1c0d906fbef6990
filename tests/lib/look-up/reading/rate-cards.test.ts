import { expect, test } from "vitest";

import { signOf, upload } from "./support";

import { roundsTo } from "~lib/look-up/reading/rounding";

const linesOf = async (text) => (await upload("报价单.csv", text)).lines;

test.each(["Total", "TOTAL:", "Sub-total", "Grand Total", "Total (RMB)", "费用合计", "以上合计"])(
  "the row %s is no creator",
  async (total) => {
    const lines = await linesOf(`昵称,报价\nTotally Amy,3000\n总计划师,2000\n${total},5000`);
    expect(lines.map(signOf)).toEqual(["Totally Amy", "总计划师"]);
  },
);

test("a total that the numbering has run into is no creator", async () => {
  const lines = await linesOf("序号,昵称,报价\n1,小鱼,3000\n2,合计,3000");
  expect(lines.map(signOf)).toEqual(["小鱼"]);
});

test.each([
  "小红书报价,抖音报价",
  "直播报价,视频报价",
  "图文报价,报价",
  "客单价,报价",
  "报价(元/万粉),报价",
  "返点后价格,报价",
  "21-60s星图报价,合作价",
  "星图报价,抖音/小红书报价",
])("of %s, the second is the quote", async (headers) => {
  const [{ quote }] = await linesOf(`昵称,${headers}\n小鱼,800,30000`);
  expect(quote.yuan).toBe(30_000);
});

test.each(["客单价", "直播报价", "小红书报价"])("%s alone is no quote", async (header) => {
  const [{ quote }] = await linesOf(`昵称,${header}\n小鱼,800`);
  expect(quote).toBeUndefined();
});

test.each([
  ["报价（千元）", "120", { quote: { yuan: 120_000 } }],
  ["Price (K)", "8.5", { quote: { yuan: 8500 } }],
  ["报价（万）", "8000", { quote: { yuan: 8000 } }],
  ["粉丝（万）", "8000", { followers: 80_000_000 }],
  ["Followers (K)", "12000", { followers: 12_000_000 }],
  ["返点", "返30%", { rebate: 30 }],
])("under %s, %s is %j", async (header, cell, figures) => {
  expect(await linesOf(`昵称,${header}\n小鱼,${cell}`)).toMatchObject([figures]);
});

test.each([
  ...["XHS", "微信", "淘宝直播", "TikTok", "YouTube"].map((platform) => [platform, "notAnId"]),
  ...["DY/XHS", "Douyin + Weibo", "抖音/小红书"].map((platform) => [platform, "小鱼"]),
])("a nickname on %s gives %s", async (platform, sign) => {
  expect((await linesOf(`昵称,平台\n小鱼,${platform}`)).map(signOf)).toEqual([sign]);
});

test("a column of nicknames or Douyin numbers may hold either", async () => {
  const lines = await linesOf("达人昵称/抖音号,报价\n小鱼,3000\npapi99,3000");
  expect(lines).toMatchObject([{ name: "小鱼" }, { douyinNumber: "papi99", mayBeName: true }]);
});

test.each([
  ["7029344999999999991", "7.02934E+18", true],
  ["7029335000000000001", "7.02934E+18", true],
  ["7029351234567890123", "7.02934E+18", false],
  ["7029331234567890123", "7.02934E+18", false],
  ["7029411234567890123", "7.02900E+18", false],
  ["7029411234567890123", "7.029E+18", true],
  ["7028411234567890123", "7.029E+18", false],
  ["6999996234567890123", "7E+18", true],
  ["7029341234567890123", "7029340000000000000", true],
  ["7029341234567890123", "7.02934000000000E+18", true],
  ["7029345678901239999", "7029345678901230000", true],
  ["7029345678901239999", "7.02934567890124E+18", true],
  ["702934123456", "7.02934E+18", false],
])("that %s was rewritten to %s is %s", (id, rewritten, isSo) => {
  expect(roundsTo(id, rewritten)).toBe(isSo);
});
