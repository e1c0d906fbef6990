import { expect, test } from "vitest";

import {
  WHO,
  priceOf,
  cells,
  creators,
  idle,
  lookUp,
  said,
  shown,
  start,
  startSite,
  upload,
} from "./support";

import { chooseCreator } from "~actions/workbench/look-up/run-look-up";
import { chooseColumns, takeBackIgnored } from "~actions/workbench/look-up/take-list";
import { filledLines } from "~lib/look-up/filled-lines";
import { refusalIn, useLookUpTab } from "~stores/workbench/look-up";

import { settled } from "../../support/fake-worker";

const [a, b, e] = creators;
const twin = creators[10];

test("a choice belongs to its row, can be withdrawn, and outlives starting again", async () => {
  await startSite();
  await lookUp([["昵称"], [twin.name], [twin.name], [twin.name]]);
  const [first, second] = shown().rows;
  const [hit] = first.lookUp.match.candidates;
  await settled(
    Promise.all([first, second].map((row) => chooseCreator(shown().head.id, row, hit))),
  );
  await settled(chooseCreator(shown().head.id, second, undefined));
  const expected = [
    [hit.id, "成功", "手动选择"],
    ["", "未找到", ""],
    ["", "待确认", ""],
  ];
  expect([cells(WHO), shown().unfinished]).toEqual([expected, undefined]);
  await lookUp();
  expect(cells(WHO)).toEqual(expected);
});

test("a quote is held against its own tier, and another column holds at once", async () => {
  const site = await startSite();
  const [medium, long] = [Number(priceOf(a)), Number(a.attributes.price_60)];
  await lookUp([
    ["星图ID", "21-60s报价", "60s以上报价", "返点"],
    [a.id, medium + 500, long - 100, "30%"],
    [creators[8].id, 8000, 9000, "25%"],
    [b.id, "面议", "", ""],
  ]);
  expect(cells(["表内报价", "报价差额", "查询说明"])).toEqual([
    [String(medium + 500), "500", ""],
    ["8000", "", expect.stringMatching(/没有.*21-60s/)],
    ["", "", expect.stringContaining("面议")],
  ]);
  expect(said()).toContain("报价高于星图 1 行");

  const [{ taken }] = shown().list.tables;
  const requests = site.sent.length;
  await settled(chooseColumns(0, { taken: { ...taken, quote: 2 } }));
  const { rows, list } = shown();
  expect(rows[0].terms).toEqual({ agreedFen: (long - 100) * 100, tier: "long", rebatePercent: 30 });
  expect(filledLines(rows, list.tables)[0].values).toMatchObject({ price: long, quoteGap: -100 });
  expect([said(), site.sent.length]).toEqual(["查询完成。", requests]);
});

test("chatter is not searched for until it is taken back", async () => {
  const site = await startSite({ creators: [a, { ...e, name: "好的" }] });
  await lookUp(`${a.name}\n好的\n[图片]`);
  expect([site.asked("search"), said()]).toEqual([[a.name], "查询完成。已忽略 2 条。"]);
  await settled(takeBackIgnored(shown().list.ignored[0].key));
  await idle();
  expect(cells(["达人ID"]).flat()).toEqual([a.id, e.id]);
});

test("a refused file takes a list that was only read away, and leaves a result", async () => {
  await startSite();
  await upload([["星图ID"], [a.id]]);
  await upload([["x"]], "旧.xls");
  expect([shown(), refusalIn(useLookUpTab.getState())]).toEqual([
    undefined,
    expect.stringContaining("另存为"),
  ]);
  await lookUp(a.id);
  await upload([["x"]], "旧.xls");
  await start();
  expect([shown().run, said()]).toEqual([undefined, "查询完成。"]);
});
