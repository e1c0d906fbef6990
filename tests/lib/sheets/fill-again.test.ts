import { expect, test } from "vitest";

import { readPasted } from "~lib/look-up/reading/read-list";

import { ADDED_LABELS, longId, workbookOf } from "../../support/sheets";
import { answerFor, cellsFor, fillList, fillUpload, gridOf, partsOf } from "./support";

const [A, B, C] = [1, 2, 3].map(longId);
const HEADER = ["昵称", "星图ID"];
const OLD = ["旧", "旧", "成功", "旧", 1, 1, "旧", "旧"];
const fillRows = async (rows, answer?) =>
  gridOf((await fillUpload(await workbookOf({ 名单: rows }), answer)).bytes);

test.each([
  ["one table", [HEADER, ["小美", A], ["老王", B]]],
  ["no header", [[A], [B]]],
  ["no header, under an empty row", [[], ["小美", A], ["老王", B]]],
  ["stacked", [HEADER, ["小美", A], [], ["序号", ...HEADER], [1, "老王", B]]],
  [
    "side by side",
    [
      [...HEADER, undefined, ...HEADER],
      ["小美", A, undefined, "老王", B],
      ["大胃", C],
    ],
  ],
  [
    "touching",
    [
      [...HEADER, ...HEADER],
      ["小美", A, "老王", B],
      ["大胃", C],
    ],
  ],
  [
    "with namesakes",
    [
      [...HEADER, "星图报价", "单视频看后搜率"],
      ["小美", A, 9, "自填"],
    ],
  ],
])("a second fill gives what a first would: %s", async (_, rows) => {
  const source = await workbookOf({ 名单: rows });
  const later = (id) => ({ ...answerFor(id, 2000), note: undefined });
  const twice = await fillUpload((await fillUpload(source)).bytes, later);
  expect(gridOf(twice.bytes)).toEqual(gridOf((await fillUpload(source, later)).bytes));
  expect(partsOf(twice.bytes)["xl/workbook.xml"]).toContain('fullCalcOnLoad="1"');
});

test("no old value stays beside a row that changed, and the user's own cells do", async () => {
  const grid = await fillRows(
    [
      [...HEADER, ...ADDED_LABELS],
      ["小美", A, ...OLD.with(5, { formula: "G2-1", result: 0 })],
      [undefined, undefined, ...OLD],
      ["合计", undefined, undefined, undefined, undefined, undefined, 2],
    ],
    () => ({ status: "失败" }),
  );
  expect(grid.slice(1)).toEqual([
    ["小美", A, undefined, undefined, "失败", undefined, undefined, 0],
    [],
    ["合计", undefined, undefined, undefined, undefined, undefined, 2],
  ]);
});

test("columns of the user's own are left alone, whatever they are called", async () => {
  const own = ["单视频看后搜率", "个人视频看后搜率", "星图昵称", "星图报价", "报价差额"];
  const grid = await fillRows([
    ["星图ID", ...own],
    [A, 1, 2, "三", 4, 5],
  ]);
  expect(grid).toEqual([
    ["星图ID", ...own, ...ADDED_LABELS],
    [A, 1, 2, "三", 4, 5, ...cellsFor(A)],
  ]);
});

test("a column put among ours stays, and one that was deleted comes back on the right", async () => {
  const edit = (cells, own) => cells.toSpliced(4, 1).toSpliced(2, 0, own);
  const grid = await fillRows([
    ["星图ID", ...edit(ADDED_LABELS, "意见")],
    [A, ...edit(OLD, "要")],
  ]);
  expect(grid).toEqual([
    ["星图ID", ...edit(ADDED_LABELS, "意见"), "星图报价"],
    [A, ...edit(cellsFor(A), "要"), 1000],
  ]);
});

test("the four columns of version 1.1 are renewed, but not a price that the user put after them", async () => {
  const grid = await fillRows([
    ["星图ID", ...ADDED_LABELS.slice(0, 5)],
    [A, ...OLD.slice(0, 4), 7],
  ]);
  expect(grid).toEqual([
    ["星图ID", ...ADDED_LABELS.toSpliced(4, 0, "星图报价")],
    [A, ...cellsFor(A).toSpliced(4, 0, 7)],
  ]);
});

test("a wider table that was put under a filled one keeps its cells", async () => {
  const below = [
    ["序号", "类型", ...HEADER, "档期"],
    [1, "美妆", "老王", B, "六月"],
  ];
  const grid = await fillRows([[...HEADER, ...ADDED_LABELS], ["小美", A, ...OLD], [], ...below]);
  expect(grid.slice(1)).toEqual([
    ["小美", A, ...cellsFor(A)],
    [],
    [...below[0], ...ADDED_LABELS],
    [...below[1], ...cellsFor(B)],
  ]);
});

test("what came back for pasted text is renewed too", async () => {
  const { bytes } = fillList(readPasted(`${A}\n${B}`));
  expect(gridOf((await fillUpload(bytes)).bytes)).toEqual(gridOf(bytes));
});
