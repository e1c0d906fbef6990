import { expect, test } from "vitest";

import { buildCsv } from "~lib/export/csv";
import { columnsOf } from "~lib/results/columns";
import { rankRows } from "~lib/results/ranking";

import { row } from "../../support/fixtures";

const rows = [1, 2, 3].map((number) => ({ ...row(number), note: "首选" }));
const quotes = new Map([
  [rows[0], 500],
  [rows[2], 900],
]);
const columns = [
  { id: "quote", header: "表内报价", kind: "count", width: 12, value: (one) => quotes.get(one) },
];

test("a set's own column is exported after all the released ones", () => {
  const [header, first] = buildCsv(rows, columnsOf({ extraColumn: "note", columns })).split("\r\n");
  expect(header).toMatch(/获取时间,备注,性别,15天涨粉,数据时间,表内报价$/);
  expect(first).toMatch(/,首选,.*500$/);
});

test("a set's own column sorts with empty last, and one that is gone sorts nothing", () => {
  const criteria = { thresholds: {}, sort: { column: "quote", descending: true } };
  expect(rankRows(rows, criteria, columns)).toEqual([rows[2], rows[0], rows[1]]);
  expect(rankRows(rows, criteria)).toEqual(rows);
});
