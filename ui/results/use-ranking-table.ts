import {
  functionalUpdate,
  getCoreRowModel,
  useReactTable,
  type Table,
} from "@tanstack/react-table";
import { useMemo } from "react";

import type { Row, RowSet } from "~lib/results/row";
import { TABLE_ORDER } from "~lib/results/table-order";
import { useColumns } from "~stores/columns";
import { changeCriteria } from "~stores/view";

import { defineColumns, type OwnColumn } from "./column-defs";
import { useNameWidth } from "./use-name-width";
import { useView, useViewStore } from "./use-view";

/**
 * The table is given only the rows in view, already ranked: the store does the sorting for the
 * exports too, and a row model of 10,000 would take longer to build than to sort them.
 */
export function useRankingTable(
  rowsInView: Row[],
  { rows, extraColumn, columns: setColumns }: RowSet,
  own: OwnColumn[] | undefined,
  identify: (row: Row) => string,
): Table<Row> {
  const view = useViewStore();
  const sort = useView((state) => state.criteria.sort);
  const shown = useColumns((state) => state.shown);
  const nameWidth = useNameWidth(rows);
  const columns = useMemo(
    () => defineColumns({ extraColumn, columns: setColumns }, own),
    [extraColumn, setColumns, own],
  );
  const state = useMemo(
    () => ({
      sorting: sort ? [{ id: sort.column, desc: sort.descending }] : [],
      columnVisibility: Object.fromEntries(
        TABLE_ORDER.map((id) => [id, id === "name" || shown.includes(id)]),
      ),
      columnPinning: {
        left: ["name"],
        right: columns.filter(({ meta }) => meta.after === "end").map(({ id }) => id),
      },
      columnSizing: { name: nameWidth },
    }),
    [sort, shown, columns, nameWidth],
  );
  return useReactTable({
    data: rowsInView,
    columns,
    state,
    manualSorting: true,
    manualPagination: true,
    enableMultiSort: false,
    getRowId: identify,
    getCoreRowModel: getCoreRowModel(),
    onSortingChange(update) {
      const [next] = functionalUpdate(update, state.sorting);
      changeCriteria(view, { sort: next && { column: next.id, descending: next.desc } });
    },
  });
}
