import type { ColumnDef } from "@tanstack/react-table";
import type { ReactNode } from "react";

import { columnHeader, columnId, columnOf, findColumn, type ColumnRef } from "~lib/results/columns";
import type { Row, RowSet } from "~lib/results/row";
import { TABLE_ORDER } from "~lib/results/table-order";

import { drawCell } from "./cells";

const PX_PER_CHARACTER = 7.2;
/** Set by hand, so that the columns shown at first fit beside the workbench's side panel. */
const WIDTHS_PX: Record<string, number> = {
  single: 130,
  personal: 136,
  cost: 144,
  price: 108,
  followers: 88,
  cpm: 92,
  id: 178,
  link: 88,
  source: 136,
};

/** A column whose cells a screen draws itself. It sorts if the set has a column of the same id. */
export interface OwnColumn {
  id: string;
  header: string;
  width: number;
  /** The id of the column that it follows, if not the name. `end` pins it to the right edge. */
  after?: string;
  cell: (row: Row) => ReactNode;
}

export interface ColumnLook {
  className?: string;
  after?: string;
}

type Definition = ColumnDef<Row> & { id: string; meta: ColumnLook };

function defineColumn(ref: ColumnRef): Definition {
  const { kind, value, width, rank, isYuan } = columnOf(ref);
  const id = columnId(ref);
  const isNumeric = isYuan ?? kind !== "text";
  return {
    id,
    accessorFn: value,
    header: columnHeader(ref),
    cell: ({ row }) => drawCell(ref, row.original),
    size: WIDTHS_PX[id] ?? Math.round(width * PX_PER_CHARACTER) + 8,
    enableSorting: ref !== "link",
    // The first press puts the best first.
    sortDescFirst: ref !== "cost" && (isNumeric || rank !== undefined),
    meta: {
      className: ref === "cost" ? "numeric cost" : isNumeric ? "numeric" : undefined,
      after: ref === "source" ? "end" : typeof ref === "string" ? undefined : ref.after,
    },
  };
}

function defineOwn({ id, header, width, after, cell }: OwnColumn, ref?: ColumnRef): Definition {
  const plain = ref && defineColumn(ref);
  return {
    ...plain,
    id,
    header,
    size: width,
    cell: ({ row }) => cell(row.original),
    meta: { ...plain?.meta, after: after ?? plain?.meta.after ?? "name" },
  };
}

/** Puts each column behind the one that it follows. Those that follow the same one keep their order. */
function arrange(all: Definition[]): Definition[] {
  const withFollowers = (column: Definition): Definition[] => [
    column,
    ...all.filter(({ meta }) => meta.after === column.id).flatMap(withFollowers),
  ];
  return all.filter(({ meta }) => !all.some(({ id }) => id === meta.after)).flatMap(withFollowers);
}

export function defineColumns(
  { extraColumn, columns = [] }: Pick<RowSet, "extraColumn" | "columns">,
  own: OwnColumn[] = [],
): Definition[] {
  const plain = (refs: ColumnRef[]): Definition[] =>
    refs.filter((ref) => !own.some(({ id }) => id === columnId(ref))).map(defineColumn);
  return arrange([
    ...plain(TABLE_ORDER),
    ...own.map((column) => defineOwn(column, findColumn(column.id, columns))),
    ...plain(columns.filter(({ isExportOnly }) => !isExportOnly)),
    ...plain(extraColumn ? [extraColumn] : []),
  ]);
}
