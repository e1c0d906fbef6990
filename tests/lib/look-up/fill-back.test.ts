import { expect, test } from "vitest";

import { fillBack } from "~lib/look-up/fill-back";
import { toRow } from "~lib/library/sighting";

import { creator, row } from "../../support/fixtures";
import { linkTo, longId, openWorkbook, valuesOf, workbookOf } from "../../support/sheets";
import { upload } from "../../support/upload";

const [A, B] = [1, 2].map(longId);
const LABELS = ["单视频看后搜率", "个人视频看后搜率", "插件数据状态", "星图昵称"];
const first = row(1, { single: "0.1%-0.25%", personal: ">1%" }, "=星图甲");
const second = row(2, { single: "<0.02%" }, "星图乙");
const FIRST = ["0.1% - 0.25%", ">1%", "成功", "=星图甲"];

async function fill(content, rows) {
  return openWorkbook(fillBack(await upload("a.csv", content), rows));
}

test("every cell stays in place, with the answers on the right", async () => {
  const given = [
    ["618 达人推荐表"],
    [],
    ["昵称", "星图ID", "档期", "返点", "独家"],
    [
      { text: "小美", hyperlink: linkTo(A) },
      7.02934444479782e18,
      new Date("2026-06-18"),
      0.15,
      true,
    ],
    ["=1+1", "待定", " 007 ", { formula: "D4*2", result: 0.3 }, false],
    [],
    ["小美", A],
  ];
  const content = await workbookOf({ 说明: [["含税", 0]], 名单: given }, (book) => {
    book.getWorksheet("名单").getCell("D4").numFmt = "0%";
    book.getWorksheet("名单").mergeCells("A1:E1");
  });
  const problem = toRow({ creator: { ...creator(3, "待定"), problem: "notAnId" }, window: 30 });
  const [cover, sheet] = await fill(content, [first, problem, first]);

  expect([cover.name, valuesOf(cover)]).toEqual(["说明", [["含税", 0]]]);
  expect(valuesOf(sheet).slice(1)).toEqual([
    [],
    [...given[2], ...LABELS],
    [...given[3], ...FIRST],
    ["=1+1", "待定", " 007 ", 0.3, false, undefined, undefined, "不是星图 ID"],
    [],
    ["小美", A, undefined, undefined, undefined, ...FIRST],
  ]);
  expect(sheet.getCell("E1").master.value).toBe("618 达人推荐表");
  expect(sheet.getCell("D4").numFmt).toBe("0%");
});

test("without a header no row moves, and two creators in a cell are both answered", async () => {
  const [sheet] = await fill(`${A}\n${A}、${B}`, [first, first, second]);
  expect(valuesOf(sheet)).toEqual([
    [A, ...FIRST],
    [`${A}、${B}`, "0.1% - 0.25% / <0.02%", ">1% / -", "成功 / 缺失", "=星图甲 / 星图乙"],
    [undefined, ...LABELS],
  ]);
});

test("no answer is hidden inside a cell that is merged to the right", async () => {
  const content = await workbookOf(
    {
      名单: [
        ["星图ID", "备注"],
        [A, "好"],
      ],
    },
    ({ worksheets: [sheet] }) => ["B1:D1", "B2:D2"].forEach((merge) => sheet.mergeCells(merge)),
  );
  const [sheet] = await fill(content, [first]);
  expect(valuesOf(sheet).map((cells) => cells.slice(4))).toEqual([LABELS, FIRST]);
});

test("a title that is merged far to the right does not push the answers away", async () => {
  const content = await workbookOf(
    { 名单: [["推荐表"], ["星图ID"], [A]] },
    ({ worksheets: [sheet] }) => sheet.mergeCells("A1:Z1"),
  );
  const [sheet] = await fill(content, [first]);
  expect(valuesOf(sheet)[2]).toEqual([A, ...FIRST]);
});
