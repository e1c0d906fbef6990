import { parse } from "csv-parse/sync";
import ExcelJS from "exceljs";
import { expect, test } from "vitest";

import { buildCsv } from "~lib/export/csv";
import { buildXlsx } from "~lib/export/xlsx";
import { toSheet } from "~lib/feishu/sheet";
import { planColumns } from "~lib/plan/columns";
import { readableCell } from "~lib/results/readable";

import { member } from "./support";

const columns = planColumns(5);
const decided = member(1, { terms: { stage: "confirmed", agreedFen: 10_010, rebatePercent: 25 } });

test("a list with nothing decided exports its defaults, and no lacking price as 0", () => {
  expect(
    buildCsv([member(1, { price: 8000 }), member(2)], columns)
      .trim()
      .split("\r\n"),
  ).toEqual([
    "状态,报价档位,成交价,返点,计划价,应付,净花费,变化",
    "待联系,21-60s,,,8000,8400,8400,",
    "待联系,21-60s,,,,,,",
  ]);
});

test("the table, CSV, Excel and Feishu agree on two half fen", async () => {
  const money = columns.slice(4, 7);
  const book = await new ExcelJS.Workbook().xlsx.load(buildXlsx([decided], "表", money));
  const { cells } = toSheet([decided], money).lines[0];
  expect([
    money.map((column) => Number(readableCell(column, decided).text)),
    parse(buildCsv([decided], money), { bom: true })[1].map(Number),
    book.worksheets[0].getRow(2).values.slice(1),
    money.map(({ id }) => cells[id].number),
  ]).toEqual(Array(4).fill([100.1, 105.11, 80.09]));
});
