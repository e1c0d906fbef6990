import {
  functionalUpdate,
  getCoreRowModel,
  useReactTable,
  type ColumnDef,
  type Table,
} from "@tanstack/react-table";
import { useMemo } from "react";

import type { Row } from "~lib/results/row";
import { TABLE_ORDER } from "~lib/results/table-order";
import { changeCriteria } from "~stores/view";
import { useColumns } from "~stores/columns";
import { useView, useViewStore } from "./use-view";

/**
 * The table is given only the rows in view, already ranked: the store does the sorting for the
 * exports too, and a row model of 10,000 would take longer to build than to sort them.
 */
export function useRankingTable(rowsInView: Row[], columns: ColumnDef<Row>[]): Table<Row> {
  const view = useViewStore();
  const sort = useView((state) => state.criteria.sort);
  const shown = useColumns((state) => state.shown);
  const state = useMemo(
    () => ({
      sorting: sort ? [{ id: sort.column, desc: sort.descending }] : [],
      columnVisibility: Object.fromEntries(TABLE_ORDER.map((id) => [id, shown.includes(id)])),
    }),
    [sort, shown],
  );
  return useReactTable({
    data: rowsInView,
    columns,
    state,
    manualSorting: true,
    manualPagination: true,
    enableMultiSort: false,
    getRowId: ({ creator }) => creator.key,
    getCoreRowModel: getCoreRowModel(),
    onSortingChange(update) {
      const [next] = functionalUpdate(update, state.sorting);
      changeCriteria(view, {
        sort: next && { column: next.id, descending: next.desc },
      });
    },
  });
}
