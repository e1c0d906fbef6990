import { expect, test } from "vitest";

import { imitate, writesTo } from "../../support/feishu";
import { idOf } from "../../support/fixtures";
import { send } from "./support";
import { COLUMNS, dayOf, seenOn } from "./team";

import { TYPES } from "~demo/feishu/table";
import { factsOfCreator } from "~lib/creators/to-facts";
import { creatorFromFacts } from "~lib/creators/to-row";
import { toRateState } from "~lib/rates/state";
import { localTime } from "~lib/util/local-time";

async function sendEach(bitable, rows, columns = COLUMNS) {
  let outcome;
  for (const row of rows) outcome = await send(bitable, [row], { columns });
  expect(outcome.problem).toBeUndefined();
  return { cells: bitable.table.rows[0], ...outcome.progress };
}

function tableWith(types, cells?) {
  const bitable = imitate();
  for (const [name, type] of Object.entries(types)) bitable.table.addField(name, TYPES[type]);
  if (cells) bitable.table.create([{ 达人ID: idOf(1), ...cells }]);
  return bitable;
}

test.each(["text", "date", "select"])(
  "an older list changes nothing, where the times are in %s fields",
  async (type) => {
    const bitable = tableWith({ 获取时间: type, 数据时间: type });
    await sendEach(bitable, [seenOn(5)]);
    const writes = writesTo(bitable).length;
    expect(await sendEach(bitable, [seenOn(2)])).toMatchObject({
      newer: 1,
      atStart: { toUpdate: 0 },
    });
    expect(writesTo(bitable)).toHaveLength(writes);
    expect((await sendEach(bitable, [seenOn(6)])).cells).toMatchObject({
      粉丝数: 6,
      单视频看后搜率: "6%",
    });
  },
);

test("rates and list figures go forward apart, in any order, and the cost follows both", async () => {
  const rows = [seenOn(8, 2), seenOn(3, 4)];
  const { cells } = await sendEach(imitate(), rows);
  expect(cells).toMatchObject({
    预期CPM: 80,
    数据时间: localTime(dayOf(8)),
    单视频看后搜率: "4%",
    获取时间: localTime(dayOf(4)),
    预估看后搜成本: "2.00",
  });
  expect((await sendEach(imitate(), rows.reverse())).cells).toEqual(cells);
});

test("an empty answer gives way to rates, even to older ones", async () => {
  const empty = seenOn(5, 5, { rates: toRateState({ figures: {}, at: dayOf(5) }) });
  const { cells } = await sendEach(imitate(), [empty, seenOn(2)]);
  expect(cells).toMatchObject({ 单视频看后搜率: "2%", 插件数据状态: "成功", 粉丝数: 5 });
  expect((await sendEach(imitate(), [seenOn(2), empty])).cells).toEqual(cells);
});

test("older rates of another period stay out", async () => {
  const older = seenOn(2, 2, { period: 90 });
  const { cells } = await sendEach(imitate(), [seenOn(5), older]);
  expect(cells).toMatchObject({ 单视频看后搜率: "5%", 统计周期: "近30天" });
});

test("rates are not put under a period's label that cannot be changed", async () => {
  const types = { 达人ID: "text", 统计周期: "select", 单视频看后搜率: "text" };
  const bitable = tableWith(types, { 统计周期: "近30天", 单视频看后搜率: "1%" });
  const { cells, kept } = await sendEach(bitable, [seenOn(5, 5, { period: 90 })]);
  expect([cells["单视频看后搜率"], kept["单视频看后搜率"]]).toEqual(["1%", 1]);
});

test("a price that was read after its list is not replaced by a list from in between", async () => {
  const early = seenOn(1);
  const priced = { ...early, creator: { ...early.creator, price: 7000, pricesAt: dayOf(7) } };
  for (const rows of [
    [priced, seenOn(4)],
    [seenOn(4), priced],
  ])
    expect((await sendEach(imitate(), rows)).cells).toMatchObject({
      粉丝数: 4,
      "21-60s报价": 7000,
    });
});

test("a figure that is read by itself goes forward by its own time", async () => {
  const share = { id: "share", header: "占比", kind: "percent", origin: "reading" };
  const column = { ...share, value: ({ day }) => day / 100, readAt: ({ day }) => dayOf(day) };
  const rows = [2, 4, 3].map((day) => seenOn(9, 9, { day }));
  expect((await sendEach(imitate(), rows, [...COLUMNS, column])).cells["占比"]).toBe(0.04);
});

test("a row of the last release, with no 数据时间, is dated by its 获取时间", async () => {
  const types = { 达人ID: "text", 地区: "text", 粉丝数: "number", 获取时间: "text" };
  const released = { 地区: "地区5", 粉丝数: 5, 获取时间: localTime(dayOf(5)) };
  const bitable = tableWith(types, released);
  const { cells } = await sendEach(bitable, [seenOn(2)]);
  expect(cells).toMatchObject(released);
  expect(cells).not.toHaveProperty("数据时间");
  expect(await sendEach(bitable, [seenOn(6)])).toMatchObject({
    cells: { 粉丝数: 6, 数据时间: localTime(dayOf(6)), 地区: "地区5" },
    kept: { 地区: 1 },
  });
});

test.each(["2026/4/9 08:00", "2026年4月9日", "2026-04-09T00:00:00Z"])(
  "a time that a colleague wrote as %s is read",
  async (time) => {
    const types = { 达人ID: "text", 粉丝数: "number", 数据时间: "text" };
    const bitable = tableWith(types, { 粉丝数: 9, 数据时间: time });
    expect((await sendEach(bitable, [seenOn(5)])).cells["粉丝数"]).toBe(9);
  },
);

test.each([true, false])(
  "figures read apart from the list are not put back by an older send (list known: %s)",
  async (isListed) => {
    const { creator, ...rest } = seenOn(2);
    const readOn = (day) => ({
      ...rest,
      creator: creatorFromFacts(creator.id, {
        ...(isListed && factsOfCreator(creator)),
        profile: { value: { ...creator, followers: day }, at: dayOf(day) },
        plays: { value: { cpm: 10 * day }, at: dayOf(day) },
      }),
    });
    const { cells } = await sendEach(imitate(), [readOn(6), readOn(4), seenOn(3)]);
    expect(cells).toMatchObject({ 粉丝数: 6, 预期CPM: 60 });
  },
);
