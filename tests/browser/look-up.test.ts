import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";

import { scanOf } from "~demo/saved-scan";
import { douyinLinkOf, douyinNumberOf } from "~demo/site";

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
import { creators, startLookUp } from "./support/look-up";

const [a, b, c, d] = creators;
const UNKNOWN = longId(999);
const [twin, otherTwin] = creators.slice(10);
const priceOf = ({ attributes }) => Number(attributes.price_20_60);

test.each(["refused", "nameless"])(
  "pasted chat is answered in order and saved, where an unknown id is %s",
  async (unknownCreator) => {
    const { lookUp, asked, ask } = await startLookUp({ switches: { unknownCreator } });
    await ask("saveScan", scanOf([b]));
    await lookUp.start(
      `${c.id}，${b.id}\n看看这个${linkTo(a.id)}?from=1，如何\n[图片]\n7.02934E+18\n${UNKNOWN}\n${c.id}`,
    );
    await lookUp.says(/查询完成.*已忽略 1 条/);
    // Six rows, of which a batch takes three.
    expect(await lookUp.button("提交批次").getAttribute("data-count")).toBe("3");
    expect(await lookUp.button("导出 CSV").getAttribute("data-count")).toBe("6");

    const { rows, name } = await exportCsv(lookUp);
    expect(name).not.toContain("未完成");
    expect(rows.map((row) => [row["达人ID"], row["达人名称"], row["插件数据状态"]])).toEqual([
      ...[c, b, a].map(({ id, name }) => [id, name, "成功"]),
      ["", "7.02934E+18", "ID 已被表格软件改写"],
      [UNKNOWN, "", "未找到"],
      [c.id, c.name, "成功"],
    ]);
    expectOwnRates(rows.toSpliced(3, 2), creators);
    expect(rows.slice(0, 3).map((row) => Number(row["21-60s报价"]))).toEqual(
      [c, b, a].map(priceOf),
    );
    expect(asked("search")).toEqual([c.id, a.id, UNKNOWN]);
    expect(asked("rates").filter((id) => id === c.id)).toHaveLength(1);

    await lookUp.row(0).getByRole("checkbox").check();
    await lookUp.showTab("抓取记录");
    await lookUp.onScan("粘贴的名单", "打开");
    await lookUp.row(0).getByRole("checkbox", { checked: true }).click();
    const saved = await exportCsv(lookUp);
    expect([saved.name.includes("未完成"), saved.rows]).toEqual([false, rows]);
  },
);

test("an agency's workbook is matched, chosen in after a reload, filled back and shortlisted", async () => {
  const { lookUp, asked } = await startLookUp();
  const { page } = lookUp;
  const rounded = 7.02934444479782e18;
  const given = [
    ["昵称", "抖音号", "抖音主页", "星图ID", "21-60s报价", "返点"],
    ["=1+1", undefined, undefined, a.id, priceOf(a) + 500, "30%"],
    [d.name, douyinNumberOf(d), undefined, undefined, priceOf(d), "25%"],
    [b.name, undefined, douyinLinkOf(b), undefined, priceOf(b) - 100, "25%"],
    [twin.name, undefined, undefined, undefined, priceOf(otherTwin), "25%"],
    ["<img src=x>", undefined, undefined, rounded, 8000, "25%"],
  ];
  await lookUp.upload("推荐.xlsx", await workbookOf({ 名单: given }));
  await lookUp.says("已读取 5 行，其中有 5 位");
  expect(await lookUp.row(4).innerText()).toContain("<img src=x>");
  expect([await lookUp.button("回填表格").isDisabled(), asked("search")]).toEqual([true, []]);
  await lookUp.start();
  await lookUp.says(/查询完成.*待确认 1 行.*报价高于星图 1 行/);
  expect(await lookUp.row(0).innerText()).toMatch(/高.*\+500/s);

  await page.reload();
  await lookUp.says("待确认 1 行");
  await lookUp.showTab("抓取记录");
  await lookUp.onScan("推荐.xlsx", "打开");
  await lookUp.button("选择达人").click();
  expect(await lookUp.dialog.getByRole("radio").count()).toBe(2);
  await lookUp.dialog
    .getByRole("radio")
    .and(page.locator(`[value="${otherTwin.id}"]`))
    .check();
  await lookUp.button("确定").click();
  await lookUp.row(3).getByText("手动选择").waitFor();
  await lookUp.finished();

  await lookUp.apply("99");
  const download = await lookUp.download("回填表格");
  expect(download.suggestedFilename()).toMatch(/^推荐_已回填_近30天_.*\.xlsx$/);
  const [header, ...rows] = valuesOf(
    (await openWorkbook(await readFile(await download.path())))[0],
  );
  expect([header, rows.map((cells) => cells.slice(0, 6))]).toEqual([
    [...given[0], ...ADDED_LABELS],
    given.slice(1),
  ]);
  const answerFor = (one, gap) => [
    shownAs(one.single),
    shownAs(one.personal),
    "成功",
    one.name,
    priceOf(one),
    gap,
  ];
  expect(rows.slice(0, 4).map((cells) => cells.slice(6, 12))).toEqual([
    answerFor(a, 500),
    answerFor(d, 0),
    answerFor(b, -100),
    answerFor(otherTwin, 0),
  ]);
  expect([rows[0][13], rows[4][8]]).toEqual([
    expect.stringContaining("不一致"),
    "ID 已被表格软件改写",
  ]);
  expect(asked("search")).toHaveLength(5);

  await lookUp.button("清除").click();
  await lookUp.shortlist("618", [0]);
  await lookUp.showTab("候选名单");
  const terms = () =>
    Promise.all(
      [/^成交价/, /^返点/].map((name) => page.getByRole("textbox", { name }).inputValue()),
    );
  expect((await terms()).map((text) => Number(text.replace(/[,%]/g, "")))).toEqual([
    priceOf(a) + 500,
    30,
  ]);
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

test("a wide workbook is read off the page, and 14 of its rows show at 1366 × 768", async () => {
  const { lookUp } = await startLookUp({ isLoggedIn: false });
  await lookUp.page.setViewportSize({ width: 1366, height: 768 });
  // More cells than one message of the worker holds.
  const rows = Array.from({ length: 300 }, (_, row) => [longId(row), ...Array(99).fill(row)]);
  let workers = 0;
  lookUp.page.on("worker", () => workers++);
  await lookUp.upload("宽.xlsx", await workbookOf({ 名单: rows, 备选: [[], [UNKNOWN]] }));
  await lookUp.says("已读取 301 行，其中有 301 位");
  const { y, height } = await lookUp.row(13).boundingBox();
  expect({ workers, isInView: y + height <= 768 }).toEqual({ workers: 1, isInView: true });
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
  for (const kind of ["rates", "search"])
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
    expect(await lookUp.status.innerText()).not.toContain("开始查询");
  }
  await expectWholeExport(await lookUp.download("导出 CSV"), [a]);
});
