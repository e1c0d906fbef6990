import { COLUMN_IDS, columnHeader, columnOf, type ColumnRef } from "~lib/results/columns";
import type { ColumnKind, Row } from "~lib/results/row";

import { writeWorkbook } from "./xlsx-package";
import type { XlsxCell } from "./xlsx-sheet";

const FORMATS: Record<ColumnKind, string | undefined> = {
  text: undefined,
  count: "#,##0",
  money: "#,##0.00",
  percent: "0.00%",
  finePercent: "0.00##%",
};

/** One row at a time, so that 100,000 rows of cells are never held at once. */
function* cellsOf(rows: Row[], columns: ColumnRef[]): Generator<XlsxCell[]> {
  yield columns.map((column) => ({ value: columnHeader(column) }));
  for (const row of rows) {
    yield columns.map((column) => {
      const value = columnOf(column).value(row);
      const link = column === "link" && value ? String(value) : undefined;
      return { value, format: FORMATS[columnOf(column).kind], link };
    });
  }
}

export function buildXlsx(
  rows: Row[],
  sheetName: string,
  columns: ColumnRef[] = COLUMN_IDS,
): Uint8Array<ArrayBuffer> {
  const widths = columns.map((column) => ({ width: columnOf(column).width }));
  return writeWorkbook([
    { name: sheetName, rows: cellsOf(rows, columns), columns: widths, headerRow: 0 },
  ]);
}
