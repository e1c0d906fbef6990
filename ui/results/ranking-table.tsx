import type { Column, ColumnDefTemplate, Header } from "@tanstack/react-table";
import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useMemo, useRef, type ReactNode } from "react";

import { isColumnId } from "~lib/results/columns";
import type { Row, RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { setTicks } from "~stores/view";

import { defineColumns, isNumeric, type OwnColumn } from "./column-defs";
import { useRankingTable } from "./use-ranking-table";
import { useView, useViewStore } from "./use-view";

const ROW_HEIGHT_PX = 40;
const TICK_WIDTH_PX = 40;
const SORT_STATES = { asc: "ascending", desc: "descending" } as const;

/** Called, not mounted: a caller's new function must not rebuild a cell that is being typed in. */
function draw<Context extends object>(
  template: ColumnDefTemplate<Context> | undefined,
  context: Context,
): ReactNode {
  return typeof template === "function" ? (template(context) as ReactNode) : template;
}

function classOf({ id }: Column<Row>): string | undefined {
  if (id === "name") return "pinned";
  return isColumnId(id) && isNumeric(id) ? "numeric" : undefined;
}

function Heading({ header }: { header: Header<Row, unknown> }): ReactNode {
  const { column } = header;
  const direction = column.getIsSorted();
  const text = draw(column.columnDef.header, header.getContext());
  return (
    <th
      scope="col"
      className={classOf(column)}
      style={{ width: column.getSize() }}
      title={column.id === "cost" ? t("costFormula") : undefined}
      aria-sort={direction ? SORT_STATES[direction] : undefined}
    >
      {column.getCanSort() ? (
        <button type="button" onClick={column.getToggleSortingHandler()}>
          {text}
        </button>
      ) : (
        text
      )}
    </th>
  );
}

function TickAll({ rows }: { rows: Row[] }): ReactNode {
  const view = useViewStore();
  const ticks = useView((state) => state.ticks);
  const keys = useMemo(() => rows.map(({ creator }) => creator.key), [rows]);
  const count = useMemo(() => keys.filter((key) => ticks.has(key)).length, [keys, ticks]);
  return (
    <input
      type="checkbox"
      aria-label={t("tickAll")}
      checked={count > 0 && count === keys.length}
      ref={(box) => void (box && (box.indeterminate = count > 0 && count < keys.length))}
      onChange={({ target }) => setTicks(view, keys, target.checked)}
    />
  );
}

interface Props extends Pick<RowSet, "rows" | "extraColumn" | "columns"> {
  /** Names the order and the filter: when it changes, the table goes back to its top. */
  listing: string;
  ownColumns: OwnColumn[] | undefined;
  /** Whether the pointer or the keyboard is on a row. */
  onWithin: (isWithin: boolean) => void;
}

export function RankingTable({
  rows,
  listing,
  extraColumn,
  columns,
  ownColumns,
  onWithin,
}: Props): ReactNode {
  const view = useViewStore();
  const scroller = useRef<HTMLDivElement>(null);
  const ticks = useView((state) => state.ticks);
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT_PX,
    overscan: 4,
  });
  const items = virtualizer.getVirtualItems();
  const first = items[0]?.index ?? 0;
  const table = useRankingTable(
    useMemo(() => rows.slice(first, first + items.length), [rows, first, items.length]),
    useMemo(
      () => defineColumns(extraColumn, columns, ownColumns),
      [extraColumn, columns, ownColumns],
    ),
  );
  useEffect(() => {
    if (scroller.current) scroller.current.scrollTop = 0;
  }, [listing]);

  // Padding stands in for the rows out of view, so that every row of the table is a creator.
  const room = {
    "--above": `${first * ROW_HEIGHT_PX}px`,
    "--below": `${(rows.length - first - items.length) * ROW_HEIGHT_PX}px`,
    "--row-height": `${ROW_HEIGHT_PX}px`,
    "--tick-width": `${TICK_WIDTH_PX}px`,
    width: table.getTotalSize() + TICK_WIDTH_PX,
  };
  return (
    <div className="scroller" ref={scroller}>
      <table aria-label={t("view_all")} aria-rowcount={rows.length + 1} style={room}>
        <thead>
          <tr aria-rowindex={1}>
            <th scope="col" className="tick">
              <TickAll rows={rows} />
            </th>
            {table.getHeaderGroups()[0]?.headers.map((header) => (
              <Heading key={header.id} header={header} />
            ))}
          </tr>
        </thead>
        <tbody
          onPointerEnter={() => onWithin(true)}
          onPointerLeave={({ currentTarget }) =>
            onWithin(currentTarget.querySelector(":focus-visible") !== null)
          }
          onFocus={() => onWithin(true)}
          onBlur={({ currentTarget, relatedTarget }) =>
            onWithin(currentTarget.matches(":hover") || currentTarget.contains(relatedTarget))
          }
        >
          {table.getRowModel().rows.map(({ id, index, original, getVisibleCells }) => (
            // Keyed by place, so that sorting rewrites the rows instead of rebuilding them.
            <tr
              key={first + index}
              aria-rowindex={first + index + 2}
              className={ticks.has(id) ? "ticked" : undefined}
            >
              <td className="tick">
                <input
                  type="checkbox"
                  aria-label={t("tickOne", { name: original.creator.name })}
                  checked={ticks.has(id)}
                  onChange={({ target }) => setTicks(view, [id], target.checked)}
                />
              </td>
              {getVisibleCells().map((cell) => (
                <td key={cell.column.id} className={classOf(cell.column)}>
                  {draw(cell.column.columnDef.cell, cell.getContext())}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && (
        <p className="empty">
          <strong>{t("tableEmpty")}</strong>
          <span className="muted">{t("tableEmptyHint")}</span>
        </p>
      )}
    </div>
  );
}
