import { columnHeader, columnId, columnOf, columnText, type ColumnRef } from "~lib/results/columns";
import type { ColumnKind, UsableRow } from "~lib/results/row";

import { FIELD_TYPES, type Line, type Sheet, type SheetColumn } from "./types";

const { text, number, date, link } = FIELD_TYPES;

const FIELDS: Record<ColumnKind, Pick<SheetColumn, "types" | "formatter">> = {
  text: { types: [text] },
  count: { types: [number, text], formatter: "1,000" },
  money: { types: [number, text], formatter: "0.00" },
  percent: { types: [number, text], formatter: "0.00%" },
  // Feishu's finest percentage would show 0.004% as 0.00%.
  finePercent: { types: [text, number] },
};

function fieldFor(ref: ColumnRef): Pick<SheetColumn, "types" | "formatter"> {
  if (ref === "link") return { types: [link, text] };
  if (ref === "answeredAt" || ref === "listAt") return { types: [text, date] };
  return FIELDS[columnOf(ref).kind];
}

function toColumn(ref: ColumnRef): SheetColumn {
  const { origin = typeof ref === "string" ? "list" : "user" } = columnOf(ref);
  return { id: columnId(ref), name: columnHeader(ref), origin, ...fieldFor(ref) };
}

function toLine(row: UsableRow, columns: ColumnRef[]): Line {
  const [ratesAt, listAt] = [row.rates.answeredAt, row.creator.listAt];
  const cells: Line["cells"] = {};
  for (const ref of columns) {
    const shown = columnText(ref, row);
    if (!shown) continue;
    const column = columnOf(ref);
    const value = ref === "answeredAt" ? ratesAt : ref === "listAt" ? listAt : column.value(row);
    const figure = typeof value === "number" ? value : undefined;
    cells[columnId(ref)] = { text: shown, number: figure, at: column.readAt?.(row) };
  }
  return { authorId: row.creator.id, ratesAt, listAt, cells };
}

export function toSheet(rows: UsableRow[], columns: ColumnRef[], source?: string): Sheet {
  return { source, columns: columns.map(toColumn), lines: rows.map((row) => toLine(row, columns)) };
}
