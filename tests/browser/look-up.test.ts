import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";

import { LookUpPage } from "~demo/drive/look-up";
import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site";

import {
  ADDED_LABELS,
  linkTo,
  longId,
  openWorkbook,
  toGbk,
  valuesOf,
  workbookOf,
} from "../support/sheets";
import { expectOwnRates, expectWholeExport, exportCsv } from "./support/checks";
import { idsOf, shownAs } from "./support/expected";
import { startWorld } from "./support/world";

const creators = makeCreators(12).map((creator, index) => ({ ...creator, id: longId(index) }));
const [a, b, c, d] = creators;
const UNKNOWN = longId(999);
const answerFor = ({ single, personal, name }) => [
  shownAs(single),
  shownAs(personal),
  "成功",
  name,
];

async function startLookUp({ isLoggedIn = true, ...options } = {}) {
  const world = await startWorld({ creators, ...options });
  const asked = (kind) =>
    world.site.requests.filter((request) => request.kind === kind).map(({ authorId }) => authorId);
  const lookUp = await LookUpPage.visit(world.browser);
  if (isLoggedIn) await lookUp.logIn();
  return { ...world, asked, lookUp };
}

test.each(["refused", "nameless"])(
  "pasted chat is answered in order and saved, where an unknown id is %s",
  async (unknownCreator) => {
    const { lookUp, asked, ask } = await startLookUp({ switches: { unknownCreator } });
    await ask("saveScan", scanOf([b]));
    await lookUp.start(
      `${c.id}，${b.id}\n看看这个${linkTo(a.id)}?from=1，如何\n=小美\n${UNKNOWN}\n${c.id}`,
    );
    await lookUp.says(/查询完成.*3 行没有报价/);
    // Six rows, of which a batch takes three.
    expect(await lookUp.button("提交批次").getAttribute("data-count")).toBe("3");
    expect(await lookUp.button("导出 CSV").getAttribute("data-count")).toBe("6");

    const { rows, name } = await exportCsv(lookUp);
    expect(name).not.toContain("未完成");
    expect(rows.map((row) => [row["达人ID"], row["达人名称"], row["插件数据状态"]])).toEqual([
      ...[c, b, a].map(({ id, name }) => [id, name, "成功"]),
      ["", "'=小美", "不是星图 ID"],
      [UNKNOWN, "", "未找到"],
      [c.id, c.name, "成功"],
    ]);
    expectOwnRates(rows.toSpliced(3, 2), creators);
    expect(rows[1]["21-60s报价"]).toBe(b.attributes.price_20_60);
    expect(new Set(asked("profile"))).toEqual(new Set([a.id, c.id, UNKNOWN]));
    expect(asked("rates").filter((id) => id === c.id)).toHaveLength(1);

    await lookUp.row(0).getByRole("checkbox").check();
    await lookUp.showTab("抓取记录");
    await lookUp.onScan("粘贴的名单", "打开");
    await lookUp.row(0).getByRole("checkbox", { checked: true }).click();
    const saved = await exportCsv(lookUp);
    expect([saved.name.includes("未完成"), saved.rows]).toEqual([false, rows]);
  },
);

test("an agency's workbook comes back with an answer or a reason beside every row", async () => {
  const { lookUp, asked } = await startLookUp();
  const rounded = 7.02934444479782e18;
  const given = [
    ["昵称", "手机号", "抖音UID", "星图ID"],
    [{ text: "小美", hyperlink: linkTo(a.id) }, 13800138000, d.id, rounded],
    ["<img src=x>", 13900139000, d.id, rounded],
    ["=1+1", 13700137000, d.id, b.id],
    ["老王", 13600136000, d.id, UNKNOWN],
    ["又是他", 13500135000, d.id, b.id],
  ];
  await lookUp.upload("推荐.xlsx", await workbookOf({ 名单: given }));
  await lookUp.says("已读取 5 行，其中有 3 位");
  expect(await lookUp.row(1).innerText()).toMatch(/<img src=x>[^]*ID 已被表格软件改写/);
  expect(await lookUp.button("回填表格").isDisabled()).toBe(true);
  expect(asked("profile")).toEqual([]);

  await lookUp.start();
  await lookUp.finished();
  await lookUp.apply("99");
  const download = await lookUp.download("回填表格");
  expect(download.suggestedFilename()).toMatch(/^推荐_已回填_近30天_.*\.xlsx$/);
  const [sheet] = await openWorkbook(await readFile(await download.path()));
  const added = [
    ADDED_LABELS,
    answerFor(a),
    [undefined, undefined, "ID 已被表格软件改写"],
    answerFor(b),
    [undefined, undefined, "未找到"],
    answerFor(b),
  ];
  expect(valuesOf(sheet)).toEqual(given.map((cells, row) => [...cells, ...added[row]]));
  expect(new Set(asked("profile"))).toEqual(new Set([a.id, b.id, UNKNOWN]));
});

test("a GBK sheet shows the column taken, and another column and window can be chosen", async () => {
  const { lookUp } = await startLookUp();
  const text = `618 达人推荐表\r\n\r\n序号,昵称,星图ID,备注\r\n1,小美,${a.id},备选 ${b.id}\r\n`;
  await lookUp.upload("推荐.csv", toGbk(text));
  const column = lookUp.page.getByRole("combobox", { name: "ID 所在列" });
  expect(await column.locator(":checked").textContent()).toBe("C 列 星图ID");
  await lookUp.choose("ID 所在列", "D 列 备注");
  await lookUp.choose("统计周期", "近90天");
  await lookUp.start();
  await lookUp.finished();
  const { rows } = await exportCsv(lookUp);
  expect(rows).toMatchObject([
    { 达人ID: b.id, 单视频看后搜率: shownAs(b.single90), 统计周期: "近90天" },
  ]);
});

test("a wide workbook is read off the page, and seven of its rows show at 1280 × 800", async () => {
  const { lookUp } = await startLookUp({ isLoggedIn: false });
  await lookUp.page.setViewportSize({ width: 1280, height: 800 });
  // More cells than one message of the worker holds.
  const rows = Array.from({ length: 300 }, (_, row) => [longId(row), ...Array(99).fill(row)]);
  let workers = 0;
  lookUp.page.on("worker", () => workers++);
  await lookUp.upload("宽.xlsx", await workbookOf({ 名单: rows, 备选: [[], [UNKNOWN]] }));
  await lookUp.says("已读取 301 行，其中有 301 位");
  const { y, height } = await lookUp.row(6).boundingBox();
  expect({ workers, isInView: y + height <= 800 }).toEqual({ workers: 1, isInView: true });
});

test("a stopped look-up is 未完成, and 继续 finishes it after a reload", async () => {
  const { lookUp, site, asked } = await startLookUp();
  const late = new Set(idsOf(creators.slice(-2)));
  let release;
  const until = new Promise((resolve) => (release = resolve));
  site.intercept = ({ authorId }) => (late.has(authorId) ? { until } : undefined);
  await lookUp.start(idsOf(creators).join("\n"));
  await lookUp.says("已完成 10 / 12 位");
  expect(await lookUp.page.getByRole("progressbar").getAttribute("aria-valuenow")).toBe("83");
  await lookUp.button("停止").click();
  await lookUp.says("未完成：已手动停止");
  const part = await exportCsv(lookUp);
  expect([part.name.includes("未完成"), part.ids]).toEqual([true, idsOf(creators)]);
  expectOwnRates(part.rows.slice(0, 10), creators);

  release();
  await lookUp.page.reload();
  await lookUp.showTab("批量查询");
  await lookUp.button("继续").click();
  await lookUp.finished();
  await expectWholeExport(await lookUp.download("导出 CSV"), creators);
  for (const kind of ["rates", "profile"])
    expect(asked(kind).filter((id) => !late.has(id))).toHaveLength(10);
  await lookUp.showTab("抓取记录");
  await expect
    .poll(() => lookUp.scans.allInnerTexts())
    .toEqual([expect.not.stringContaining("未完成")]);
});

test("without a login it says what to do, keeps the list, and goes on afterwards", async () => {
  const { lookUp } = await startLookUp({ isLoggedIn: false });
  await lookUp.start(`${a.id} ${b.id}`);
  await lookUp.says(/未完成.*登录.*继续/);
  expect(await lookUp.text.inputValue()).toBe(`${a.id} ${b.id}`);
  await lookUp.logIn();
  await lookUp.button("继续").click();
  await lookUp.finished();
  await expectWholeExport(await lookUp.download("导出 CSV"), [a, b]);
});

test("where the site refuses the worker, an open Xingtu tab asks", async () => {
  const { lookUp, open } = await startLookUp({
    switches: { refererCheck: true },
    searches: { "": [d] },
  });
  await lookUp.start(`${a.id} ${b.id}`);
  await lookUp.says(/未完成.*打开.*继续/);
  await open();
  await lookUp.page.bringToFront();
  await lookUp.button("继续").click();
  await lookUp.finished();
  await expectWholeExport(await lookUp.download("导出 CSV"), [a, b]);
});

test("what cannot be used is refused with its cause, and the last result stays", async () => {
  const { lookUp } = await startLookUp();
  await lookUp.start();
  await lookUp.says("请粘贴");
  await lookUp.start(a.id);
  await lookUp.finished();
  for (const [name, content, message] of [
    ["旧.xls", "x", /旧\.xls.*另存为/],
    ["加密.xlsx", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /加密.*密码/],
    ["半个.xlsx", (await workbookOf({ 名单: [[a.id]] })).subarray(0, 900), /已损坏/],
    ["合同.csv", "%PDF-1.7", /不是表格/],
    ["多.txt", Array.from({ length: 5001 }, (_, index) => longId(index)).join("\n"), /5,000 位/],
  ]) {
    await lookUp.upload(name, content);
    await lookUp.start();
    await lookUp.says(message);
  }
  await expectWholeExport(await lookUp.download("导出 CSV"), [a]);
});
