import { expect, test, vi } from "vitest";

import { cells, creators, idle, lookUp, said, shown, start, startSite, upload } from "./support";

import { chooseCreator, runLookUp, stopLookUp } from "~actions/workbench/look-up/run-look-up";
import { chooseColumns, takeBackIgnored } from "~actions/workbench/look-up/take-list";
import { douyinLinkOf, douyinNumberOf } from "~demo/site/data/douyin";
import { faults } from "~demo/site/faults";
import { changeCreator } from "~demo/site/server/world";
import { filledLines } from "~lib/look-up/filled-lines";
import { refusalIn, useLookUpTab } from "~stores/workbench/look-up";

import { runFor, settled } from "../../support/fake-worker";
import { longId } from "../../support/sheets";

const [a, b, c, d, e] = creators;
const [twin, otherTwin] = creators.slice(10, 12);
const priceOf = ({ attributes }) => attributes.price_20_60;
const idsOf = (some) => some.map(({ id }) => id).join("\n");
const WHO = ["达人ID", "插件数据状态", "匹配方式"];
const DAY_MS = 24 * 60 * 60 * 1000;

test("each row is found by its strongest sign, with one search a row", async () => {
  const site = await startSite();
  await lookUp([
    ["昵称", "星图ID", "抖音号", "抖音主页"],
    ["别人", a.id, "", ""],
    [d.name, "", douyinNumberOf(d), ""],
    [twin.name, "", "", douyinLinkOf(otherTwin)],
    [c.name, "", "", ""],
    [twin.name, "", "", ""],
    ["查无此人", "", "", ""],
    ["", "7.02934E+18", "", ""],
    ["", "", "", "https://v.douyin.com/abc123/"],
    ["", longId(999), "", ""],
  ]);
  expect(cells([...WHO, "21-60s报价"])).toEqual([
    [a.id, "成功", "星图ID", priceOf(a)],
    [d.id, "成功", "抖音号", priceOf(d)],
    [otherTwin.id, "成功", "抖音主页", priceOf(otherTwin)],
    [c.id, "成功", "昵称", priceOf(c)],
    ["", "待确认", "", ""],
    ["", "未找到", "", ""],
    ["", "ID 已被表格软件改写", "", ""],
    ["", "不是星图 ID", "", ""],
    [longId(999), "未找到", "", ""],
  ]);
  const notes = [
    /别人.*不一致/,
    /^$/,
    /^$/,
    /^$/,
    /多位.*选择达人/,
    /昵称.*链接/,
    /改写.*文本/,
    /短链接/,
    /没有这个 ID/,
  ];
  expect(cells(["查询说明"]).flat()).toEqual(notes.map((note) => expect.stringMatching(note)));
  expect(site.asked("search")).toHaveLength(6);
  expect(said()).toMatch(/^查询完成。.*待确认 1 行/);
});

test("the same creator again costs nothing, in this list or within 24 hours", async () => {
  const site = await startSite();
  const list = [
    ["昵称", "星图ID"],
    ["", a.id],
    [a.name, ""],
    [`${a.name}\u200b`, ""],
    ["", a.id],
    ["", b.id],
  ];
  await lookUp(list);
  expect([site.asked("search"), site.asked("ase")]).toEqual([
    [a.name, b.id],
    [a.id, b.id],
  ]);
  await lookUp(list);
  expect(site.sent).toHaveLength(4);

  changeCreator(site.world, b.id, { price: 4321 });
  vi.setSystemTime(Date.now() + DAY_MS + 1000);
  await lookUp(b.id);
  expect(cells(["21-60s报价"])).toEqual([["4321"]]);
});

test.for([
  { searchById: "nothing" },
  { searchById: "general-list" },
  { searchLimit: 3 },
  { searchFromWorker: "refused" },
])("known ids get their prices under %j", async (switches) => {
  await startSite({ switches });
  const wanted = creators.slice(0, 6);
  await lookUp(idsOf(wanted));
  expect(cells(["达人名称", "21-60s报价", "查询说明"])).toEqual(
    wanted.map((one) => [one.name, priceOf(one), ""]),
  );
  expect(said()).toBe("查询完成。");
});

test("without 同时查询报价 nothing is searched for by id, and the names still come", async () => {
  const site = await startSite();
  useLookUpTab.setState({ wantsPrices: false });
  await lookUp(idsOf([a, b]));
  expect(cells(["达人名称", "21-60s报价"])).toEqual([
    [a.name, ""],
    [b.name, ""],
  ]);
  expect(site.asked("search")).toEqual([]);
});

test.for([
  ["a cut network", () => ({ drop: true }), /网络/],
  ["a lost login", faults.loggedOut, /登录/],
  ["the tier limit", ({ endpoint }) => endpoint === "search" && faults.tierLimit(), /上限/],
])("%s leaves it 未完成, with the cause beside the rows, until 继续", async ([, fault, cause]) => {
  const site = await startSite();
  site.fault = fault;
  await lookUp([
    ["昵称", "星图ID"],
    [c.name, ""],
    [a.name, a.id],
  ]);
  expect(said()).toMatch(/^未完成/);
  expect(said()).toMatch(cause);
  const { rows, list, unfinished } = shown();
  expect(filledLines(rows, list.tables, unfinished)[0].values).toMatchObject({
    name: "",
    note: expect.stringMatching(cause),
  });

  site.fault = () => undefined;
  await settled(runLookUp(shown().head.id));
  expect([said(), cells(WHO)]).toEqual([
    "查询完成。",
    [
      [c.id, "成功", "昵称"],
      [a.id, "成功", "星图ID"],
    ],
  ]);
});

test("a site that answers everything with nothing has not said that nobody exists", async () => {
  const site = await startSite();
  site.fault = faults.empty;
  await lookUp(idsOf([a, b]));
  expect(said()).toMatch(/^未完成/);
  site.fault = () => undefined;
  await settled(runLookUp(shown().head.id));
  expect(cells(["达人名称", "插件数据状态"])).toEqual([
    [a.name, "成功"],
    [b.name, "成功"],
  ]);
});

test("rates come first, the time left counts the searches, and a choice does not undo 停止", async () => {
  const site = await startSite({ pace: "standard" });
  await start([
    ["昵称", "星图ID"],
    [twin.name, ""],
    ...creators.slice(0, 10).map(({ id }) => ["", id]),
  ]);
  await runFor(1500);
  expect(cells(["插件数据状态"]).flat()).toEqual(["待确认", ...Array(10).fill("成功")]);
  expect(shown().run.secondsLeft).toBeGreaterThan(18);
  const { id } = shown().head;
  stopLookUp(id);
  await idle();

  const [row] = shown().rows;
  await settled(
    chooseCreator(
      id,
      row,
      row.lookUp.match.candidates.find((hit) => hit.id === otherTwin.id),
    ),
  );
  expect(cells([...WHO, "21-60s报价"])[0]).toEqual([
    otherTwin.id,
    "成功",
    "手动选择",
    priceOf(otherTwin),
  ]);
  expect([said(), site.asked("search")]).toEqual([
    expect.stringMatching(/^未完成：已手动停止/),
    [twin.name],
  ]);
});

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
