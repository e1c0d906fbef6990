import { COLUMN_IDS, columnHeader, COLUMNS, columnText, type ColumnId } from "~lib/results/columns";
import type { Row } from "~lib/results/row";

import { neutralizeFormula, toCsv } from "./csv-format";

/** Only text can be a formula: a negative number must stay a number. */
export function safeCellText(id: ColumnId, row: Row): string {
  const text = columnText(id, row);
  return COLUMNS[id].kind === "text" ? neutralizeFormula(text) : text;
}

export function buildCsv(rows: Row[], columns = COLUMN_IDS): string {
  return toCsv([
    columns.map(columnHeader),
    ...rows.map((row) => columns.map((id) => safeCellText(id, row))),
  ]);
}
