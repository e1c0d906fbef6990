import { expect, test } from "vitest";

import { SPREADSHEET } from "~lib/export/xlsx-xml";
import { readPasted } from "~lib/look-up/reading/read-list";

import {
  ADDED_LABELS,
  linkTo,
  longId,
  openWorkbook,
  valuesOf,
  workbookOf,
} from "../../support/sheets";
import { upload } from "../look-up/reading/support";
import {
  answerFor,
  cellsFor,
  fill,
  fillList,
  fillUpload,
  gridOf,
  handWritten,
  partsOf,
  SHEET,
  textCell,
  zipOf,
} from "./support";

const [A, B, C] = [1, 2, 3].map(longId);
const HEADER = ["昵称", "星图ID"];
const blanks = (count) => Array(count).fill(undefined);

test("only the list's sheet changes, and in it only the new columns", async () => {
  const given = [
    ["618 达人推荐表"],
    [...HEADER, "档期", "返点"],
    [{ text: "小美", hyperlink: linkTo(A) }, A, new Date("2026-06-18"), 0.15],
    ["老王", B, " 007 ", { formula: "D3*2", result: 0.3 }],
  ];
  const fill = { type: "pattern", pattern: "solid", fgColor: { argb: "FFFFFF00" } };
  const source = await workbookOf({ 说明: [["含税", 0]], 名单: given }, (book) => {
    const sheet = book.getWorksheet("名单");
    sheet.mergeCells("A1:Z1");
    sheet.getCell("B3").fill = fill;
    sheet.getCell("D3").numFmt = "0%";
    sheet.getCell("A4").note = "已联系";
    sheet.getRow(4).hidden = true;
    sheet.addImage(book.addImage({ base64: "AAAA", extension: "png" }), "A8:B9");
  });
  const { bytes } = await fillUpload(source);

  const [before, after] = [source, bytes].map(partsOf);
  const path = "xl/worksheets/sheet2.xml";
  expect({ ...after, [path]: "" }).toEqual({ ...before, [path]: "" });
  const withoutOurs = (xml) =>
    xml.replace(/<c r="[E-L][2-4]".*?<\/c>| spans="[^"]*"|<cols>.*<\/cols>/g, "");
  expect(withoutOurs(after[path])).toBe(withoutOurs(before[path]));

  const [, sheet] = await openWorkbook(bytes);
  expect(
    valuesOf(sheet)
      .slice(1, 4)
      .map((cells) => cells.slice(4)),
  ).toEqual([ADDED_LABELS, cellsFor(A), cellsFor(B)]);
  expect([sheet.getCell("I3").fill, sheet.getCell("I3").numFmt]).toEqual([fill, undefined]);
});

test("what the site wrote stays text", async () => {
  const name = '=HYPERLINK("x")</t>&\u0001_x0041_';
  const source = await workbookOf({ 名单: [HEADER, ["小美", A]] });
  const { bytes } = await fillUpload(source, () => ({ name, price: NaN }));
  expect(gridOf(bytes)[1]).toEqual(["小美", A, ...blanks(3), name]);
  expect(partsOf(bytes)[SHEET]).not.toContain("<f>");
});

test("prefixes, absent rows, empty cells and hidden ranges of columns are worked around", () => {
  const cell = textCell("A2", A).replace(/<(\/?)/g, "<$1x:");
  const xml = `<x:worksheet xmlns:x="${SPREADSHEET}"><x:dimension ref="A2"/><x:cols><x:col min="2" max="16384" width="0" hidden="1"/></x:cols><x:sheetData><x:row r="2" spans="1:4">${cell}<x:c r="D2"/></x:row><x:row/></x:sheetData></x:worksheet>`;
  const { bytes } = fill({
    source: zipOf(handWritten("", { [SHEET]: xml })),
    tables: [{ sheet: 0, top: 1, bottom: 3, left: 0, right: 0 }],
    lines: [1, 2, 3].map((row) => ({ table: 0, row, values: answerFor(A) })),
  });
  const written = partsOf(bytes)[SHEET];
  expect(written).not.toMatch(/<\/?(?!x:)\w|spans/);
  expect(written.match(/(?<=<x:c r=")\w+/g).join()).toBe(
    [1, 2, 3, 4]
      .flatMap((row) => [...(row === 2 ? "ABCDEFGHI" : "BCDEFGHI")].map((l) => l + row))
      .join(),
  );
  expect(written).toContain('<x:dimension ref="A1:I4"/>');
  expect(written.match(/<x:col [^>]*hidden[^>]*>/g)).toEqual([
    '<x:col min="10" max="16384" width="0" hidden="1"/>',
  ]);
});

test("no answer hides inside a merged cell, and each row of a merged id gets its own", async () => {
  const source = await workbookOf(
    {
      名单: [
        ["星图ID", "形式"],
        [A, "植入"],
        [undefined, "定制"],
      ],
    },
    ({ worksheets: [sheet] }) => ["A2:A3", "B2:D2"].forEach((merge) => sheet.mergeCells(merge)),
  );
  const grid = gridOf((await fillUpload(source)).bytes);
  expect(grid.map((cells) => cells.slice(4))).toEqual([ADDED_LABELS, cellsFor(A), cellsFor(A)]);
});

test("without a header no row moves, and two creators in a cell are both answered", async () => {
  const source = await workbookOf({ 名单: [[A], [`${A}、${B}`]] });
  const { bytes } = await fillUpload(source, (id) =>
    id === A ? { single: "1%", status: "成功", price: 5 } : { status: "缺失" },
  );
  expect(gridOf(bytes)).toEqual([
    [A, "1%", undefined, "成功", undefined, 5],
    [`${A}、${B}`, "1% / -", undefined, "成功 / 缺失", undefined, "5 / -"],
    [undefined, ...ADDED_LABELS],
  ]);
});

test("stacked tables and other sheets each get their columns, right of the widest", async () => {
  const source = await workbookOf({
    美妆: [HEADER, ["小美", A], [], ["序号", ...HEADER], [1, "老王", B]],
    美食: [HEADER, ["大胃", C]],
  });
  const { bytes } = await fillUpload(source);
  expect(gridOf(bytes).map((cells) => cells.slice(3))).toEqual([
    ADDED_LABELS,
    cellsFor(A),
    [],
    ADDED_LABELS,
    cellsFor(B),
  ]);
  expect(gridOf(bytes, 1)[1]).toEqual(["大胃", C, ...cellsFor(C)]);
});

test("of two tables side by side, the farther one's columns say whose they are", async () => {
  const given = [
    [...HEADER, undefined, ...HEADER],
    ["小美", A, undefined, "老王", B],
    ["大胃", C],
  ];
  const { bytes } = await fillUpload(await workbookOf({ 名单: given }));
  expect(gridOf(bytes)).toEqual([
    [...given[0], ...ADDED_LABELS, ...ADDED_LABELS.map((label) => `${label}（左起第1张表）`)],
    [...given[1], ...cellsFor(B), ...cellsFor(A)],
    [...given[2], ...blanks(11), ...cellsFor(C)],
  ]);
});

test("a text file comes back with its ids as text, and a filter over everything", async () => {
  const list = await upload("a.csv", `推荐表\n昵称,星图ID\n=1+1,${A}`);
  const [sheet] = await openWorkbook(fillList(list).bytes);
  expect(valuesOf(sheet)).toEqual([
    ["推荐表"],
    [...HEADER, ...ADDED_LABELS],
    ["=1+1", A, ...cellsFor(A)],
  ]);
  expect(sheet.autoFilter).toBe("A2:J3");
});

test("pasted text gets a header, and a row for each creator", () => {
  const grid = gridOf(fillList(readPasted(`${A}\n还有 ${B}、${C}`)).bytes);
  expect(grid).toEqual([
    ["名单里写的", ...ADDED_LABELS],
    [A, ...cellsFor(A)],
    [`还有 ${B}、${C}`],
    [B, ...cellsFor(B)],
    [C, ...cellsFor(C)],
  ]);
});

test("the new columns stay out of the ranges that the user's formulas add up", async () => {
  const formula = `SUM(C2:E2)+LOG10(旧!A:K)+COUNTA(F2:XFD2)&"H2"`;
  const source = await workbookOf({
    名单: [
      ["星图ID", "合计"],
      [A, { formula, result: 0 }],
    ],
  });
  expect(gridOf((await fillUpload(source)).bytes)[1]).toEqual([A, 0, ...blanks(3), ...cellsFor(A)]);
});
