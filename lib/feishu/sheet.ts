import { columnHeader, columnId, columnOf, columnText, type ColumnRef } from "~lib/results/columns";
import type { Row, UsableRow } from "~lib/results/row";

import { FIELD_TYPES, type Line, type Sheet, type SheetColumn } from "./types";

const { text, number, date, link } = FIELD_TYPES;

function typesFor(id: ColumnRef): SheetColumn["types"] {
  if (id === "link") return [link, text];
  if (id === "answeredAt") return [text, date];
  const { kind } = columnOf(id);
  if (kind === "text") return [text];
  // A new number field has no percent format, and would show 1.43% as a rounded 0.0143.
  return kind === "count" || kind === "money" ? [number, text] : [text, number];
}

function cellsOf(row: Row, columns: ColumnRef[]): Line["cells"] {
  const cells: Line["cells"] = {};
  for (const id of columns) {
    const shown = columnText(id, row);
    const value = id === "answeredAt" ? row.rates.answeredAt : columnOf(id).value(row);
    if (shown)
      cells[columnId(id)] = { text: shown, number: typeof value === "number" ? value : undefined };
  }
  return cells;
}

export function toSheet(rows: UsableRow[], columns: ColumnRef[]): Sheet {
  return {
    columns: columns.map((id) => ({
      id: columnId(id),
      name: columnHeader(id),
      types: typesFor(id),
    })),
    lines: rows.map((row) => ({ authorId: row.creator.id, cells: cellsOf(row, columns) })),
  };
}
