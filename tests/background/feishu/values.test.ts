import { expect, test } from "vitest";

import { imitate, writesTo } from "../../support/feishu";
import { idOf, row } from "../../support/fixtures";
import { send } from "./support";

import { TYPES } from "~demo/feishu/table";
import { LOADING, toRateState } from "~lib/rates/state";
import { COLUMN_IDS, columnHeader } from "~lib/results/columns";
import { localTime } from "~lib/util/local-time";

const AT = Date.UTC(2026, 3, 22);
const HOME = `https://www.xingtu.cn/ad/creator/author-homepage/douyin-video/${idOf(1)}`;
const answered = (figures, at = AT) => toRateState({ figures, at });
const GOOD = {
  ...row(1, {}, "=小鹿", {
    follower: "6189325",
    prospective_20_60_cpm: "27.8657",
    interact_rate_within_30d: "0.0143",
    fans_increment_within_30d: "0",
  }),
  rates: answered({ single: "0.25%-0.5%", personal: "<0.02%" }),
};
const SENT = {
  达人ID: idOf(1),
  达人名称: "=小鹿",
  粉丝数: 6189325,
  预期CPM: 27.8657,
  互动率: 0.0143,
  单视频看后搜率: "0.25% - 0.5%",
  个人视频看后搜率: "<0.02%",
  插件数据状态: "成功",
  达人主页: { text: HOME, link: HOME },
  统计周期: "近30天",
  预估看后搜成本: "5.57 - 11.15",
  "30天涨粉": 0,
  获取时间: localTime(AT),
};

async function afterSending(...rows) {
  const bitable = imitate();
  for (const next of rows) expect((await send(bitable, [next])).problem).toBeUndefined();
  expect(bitable.table.rows).toHaveLength(1);
  return bitable.table.rows[0];
}

test("an empty table gets the export's columns and values", async () => {
  const bitable = imitate();
  const columns = [...COLUMN_IDS, "note"];
  await send(bitable, [{ ...GOOD, note: "先问档期" }], { columns });
  const names = bitable.table.fields.map(({ field_name }) => field_name);
  expect(names).toEqual(["文本", ...columns.map(columnHeader)]);
  expect(bitable.table.rows).toEqual([{ ...SENT, 备注: "先问档期" }]);
});

test("new number fields show as many digits as the export does", async () => {
  const bitable = imitate();
  await send(bitable, [GOOD]);
  const formats = bitable.table.fields.map(({ field_name, property }) => [
    field_name,
    property?.formatter,
  ]);
  expect(Object.fromEntries(formats)).toMatchObject({
    预期CPE: "0.00",
    粉丝数: "1,000",
    完播率: "0.00%",
    "列表自带看后搜率(30天)": undefined,
  });
});

test.each([
  ["no 达人ID", undefined, { text: HOME, link: HOME }, idOf(1)],
  ["a link behind a name", undefined, { text: "小鹿", link: `${HOME}?market_track_id=1` }, idOf(1)],
  ["a rounded 达人ID", "7E+18", { text: HOME, link: HOME }, idOf(1)],
  [
    "a 达人ID that lost its last digits",
    "7000000000000000000",
    { text: HOME, link: HOME },
    idOf(1),
  ],
  ["a remark for a 达人ID", "待补", { text: HOME, link: HOME }, "待补"],
])("a team's row with %s is found by 达人主页, and gets no twin", async (_, id, link, idAfter) => {
  const bitable = imitate();
  bitable.table.addField("达人ID", TYPES.text);
  bitable.table.addField("达人主页", TYPES.link);
  bitable.table.create([{ 达人ID: id ?? null, 达人主页: link }]);
  await send(bitable, [GOOD]);
  expect(bitable.table.rows).toEqual([{ ...SENT, 达人ID: idAfter, 达人主页: link }]);
});

test("a link in a text field is read whole, and never outweighs another creator's id", async () => {
  const bitable = imitate();
  for (const name of ["达人ID", "达人主页"]) bitable.table.addField(name, TYPES.text);
  const others = [
    { 达人ID: idOf(2), 达人主页: HOME },
    { 达人主页: `${HOME} ${HOME.replace(idOf(1), idOf(3))}` },
    { 达人主页: HOME.replace("xingtu.cn", "notxingtu.cn") },
  ];
  bitable.table.create([...others, { 达人主页: HOME }]);
  await send(bitable, [GOOD]);
  expect(bitable.table.rows).toEqual([...others, { ...SENT, 达人主页: HOME }]);
});

test("fields that the team made get values of their own type, and are found unchanged", async () => {
  const bitable = imitate();
  const types = { 粉丝数: "text", 互动率: "text", 达人主页: "text", 获取时间: "date" };
  for (const [name, type] of Object.entries(types)) bitable.table.addField(name, TYPES[type]);
  await send(bitable, [GOOD]);
  expect(bitable.table.rows).toEqual([
    { ...SENT, 粉丝数: "6189325", 互动率: "1.43%", 达人主页: HOME, 获取时间: AT },
  ]);
  const writes = writesTo(bitable).length;
  await send(bitable, [GOOD]);
  expect(writesTo(bitable)).toHaveLength(writes);
});

test("the team's own fields and rows stay, and each row of a creator is updated", async () => {
  const bitable = imitate();
  for (const name of ["达人ID", "负责人", "备注"]) bitable.table.addField(name, TYPES.text);
  const theirs = [{}, { 文本: "待定" }, { 达人ID: idOf(2), 负责人: "小李" }];
  const first = { 达人ID: idOf(1), 负责人: "小王", 备注: "已联系" };
  bitable.table.create([...theirs, first, { 达人ID: ` '${idOf(1)}\n` }]);
  const { progress } = await send(bitable, [GOOD, GOOD], { columns: [...COLUMN_IDS, "note"] });
  expect(bitable.table.rows).toEqual([...theirs, { ...SENT, ...first }, SENT]);
  expect(progress).toMatchObject({ atStart: { toAdd: 0, toUpdate: 1 }, repeated: 1 });
});

test.each([
  ["failed", toRateState({ failure: "timeout" })],
  ["not fetched", LOADING],
  ["missing", answered({}, AT + 5000)],
])("rates that are %s leave the earlier ones, with their period and time", async (_, rates) => {
  const creator = { ...row(1, {}, "", { follower: "7" }).creator, listAt: AT + 5000 };
  expect(await afterSending(GOOD, { creator, rates, period: 90 })).toEqual({
    ...SENT,
    粉丝数: 7,
    数据时间: localTime(AT + 5000),
  });
});

test("a failure does not replace the site's answer that there are no rates", async () => {
  const failed = { ...GOOD, rates: toRateState({ failure: "timeout" }) };
  const cells = await afterSending(failed, { ...GOOD, rates: answered({}) }, failed);
  expect(cells["插件数据状态"]).toBe("缺失");
});

test("one new rate leaves the other, and the cost is worked out again", async () => {
  const cells = await afterSending(GOOD, { ...row(1), rates: answered({ single: ">1%" }) });
  expect(cells).toMatchObject({
    单视频看后搜率: ">1%",
    个人视频看后搜率: "<0.02%",
    预期CPM: 27.8657,
    预估看后搜成本: "<2.79",
  });
});

test("a rate over 30 days is never left under the label of 90", async () => {
  const cells = await afterSending(GOOD, {
    ...GOOD,
    rates: answered({ single: ">1%" }),
    period: 90,
  });
  expect(cells).toMatchObject({ 单视频看后搜率: ">1%", 统计周期: "近90天" });
  expect(cells).not.toHaveProperty("个人视频看后搜率");
});
