import {
  COLUMN_IDS,
  columnHeader,
  columnOf,
  columnText,
  type ColumnRef,
} from "~lib/results/columns";
import type { Row } from "~lib/results/row";

import { neutralizeFormula, toCsv } from "./csv-format";

/** Only text can be a formula: a negative number must stay a number. */
export function safeCellText(column: ColumnRef, row: Row): string {
  const text = columnText(column, row);
  return columnOf(column).kind === "text" ? neutralizeFormula(text) : text;
}

export function buildCsv(rows: Row[], columns: ColumnRef[] = COLUMN_IDS): string {
  return toCsv([
    columns.map(columnHeader),
    ...rows.map((row) => columns.map((column) => safeCellText(column, row))),
  ]);
}
