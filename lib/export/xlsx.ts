import {
  COLUMN_IDS,
  columnHeader,
  COLUMNS,
  type ColumnId,
  type ColumnKind,
} from "~lib/results/columns";
import type { Row } from "~lib/results/row";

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
function* cellsOf(rows: Row[], columns: ColumnId[]): Generator<XlsxCell[]> {
  yield columns.map((id) => ({ value: columnHeader(id) }));
  for (const row of rows) {
    yield columns.map((id) => {
      const value = COLUMNS[id].value(row);
      const link = id === "link" && value ? String(value) : undefined;
      return { value, format: FORMATS[COLUMNS[id].kind], link };
    });
  }
}

export function buildXlsx(
  rows: Row[],
  sheetName: string,
  columns = COLUMN_IDS,
): Uint8Array<ArrayBuffer> {
  const widths = columns.map((id) => ({ width: COLUMNS[id].width }));
  return writeWorkbook([
    { name: sheetName, rows: cellsOf(rows, columns), columns: widths, headerRow: 0 },
  ]);
}
