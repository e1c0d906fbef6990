import { expect, test, vi } from "vitest";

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
} from "./support";

import { chooseCreator, runLookUp, stopLookUp } from "~actions/workbench/look-up/run-look-up";
import { douyinLinkOf, douyinNumberOf } from "~demo/site/data/douyin";
import { faults } from "~demo/site/faults";
import { changeCreator } from "~demo/site/server/world";
import { filledLines } from "~lib/look-up/filled-lines";
import { useLookUpTab } from "~stores/workbench/look-up";

import { runFor, settled } from "../../support/fake-worker";
import { longId } from "../../support/sheets";

const [a, b, c, d] = creators;
const [twin, otherTwin] = creators.slice(10, 12);
const idsOf = (some) => some.map(({ id }) => id).join("\n");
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

test("one creator who keeps failing is no outage, also when only they are asked for again", async () => {
  const site = await startSite();
  site.fault = ({ endpoint, authorId }) =>
    authorId === c.id && endpoint !== "search" && faults.html();
  await lookUp(idsOf(creators.slice(0, 6)));
  const expected = ["查询完成。", ["失败", expect.stringMatching(/看后搜率.*无法识别.*请/)]];
  const state = () => [said(), cells(["插件数据状态", "查询说明"])[2]];
  expect(state()).toEqual(expected);
  await settled(runLookUp(shown().head.id));
  expect(state()).toEqual(expected);
});
