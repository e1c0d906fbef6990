import type { Cell } from "@tanstack/react-table";
import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useMemo, useRef, type FocusEvent, type ReactNode } from "react";

import type { Row, RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { setTicks } from "~stores/view";
import { isSetAside } from "~lib/results/set-aside";

import type { OwnColumn } from "./column-defs";
import { lookOf, TableHead } from "./table-head";
import { useRankingTable } from "./use-ranking-table";
import { useView, useViewStore } from "./use-view";

const ROW_HEIGHT_PX = 30;
const TICK_WIDTH_PX = 34;

/** Whether the pointer or the keyboard is on a row, and whether in a box of one. */
export type Presence = "within" | "editing" | undefined;

function presenceIn(body: Element, focused: Element | null, isPointedAt: boolean): Presence {
  if (focused?.matches("[type=text], textarea, select") && body.contains(focused)) return "editing";
  return isPointedAt || body.contains(focused) ? "within" : undefined;
}

/** The browser takes a cell under the header or a pinned column to be in view already. */
function revealCell({ target }: FocusEvent): void {
  if (target.matches(":focus-visible"))
    target.closest("td, th")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** Called, not mounted: a caller's new function must not rebuild a cell that is being typed in. */
function draw({ column: { columnDef }, getContext }: Cell<Row, unknown>): ReactNode {
  return typeof columnDef.cell === "function" && (columnDef.cell(getContext()) as ReactNode);
}

interface Props {
  set: RowSet;
  /** The set's matching rows, in order. */
  rows: Row[];
  identify: (row: Row) => string;
  /** Names the order and the filter: when it changes, the table goes back to its top. */
  listing: string;
  ownColumns: OwnColumn[] | undefined;
  onPresence: (presence: Presence) => void;
}

export function RankingTable({
  set,
  rows,
  identify,
  listing,
  ownColumns,
  onPresence,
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
  const inView = useMemo(
    () => rows.slice(first, first + items.length),
    [rows, first, items.length],
  );
  const table = useRankingTable(inView, set, ownColumns, identify);
  useEffect(() => {
    if (scroller.current) scroller.current.scrollTop = 0;
  }, [listing]);

  // Padding stands in for the rows out of view, so that every row of the table is a creator.
  const room = {
    "--above": `${first * ROW_HEIGHT_PX}px`,
    "--below": `${(rows.length - first - items.length) * ROW_HEIGHT_PX}px`,
    "--row-height": `${ROW_HEIGHT_PX}px`,
    "--tick-width": `${TICK_WIDTH_PX}px`,
    "--pinned": `${table.getLeftTotalSize() + TICK_WIDTH_PX}px ${table.getRightTotalSize()}px`,
    width: table.getTotalSize() + TICK_WIDTH_PX,
  };
  return (
    <div className="scroller" ref={scroller}>
      <table
        aria-label={t("view_all")}
        aria-rowcount={rows.length + 1}
        style={room}
        onFocus={revealCell}
      >
        <TableHead rows={rows} headers={table.getHeaderGroups()[0]?.headers ?? []} />
        <tbody
          // Not on entering: opening the table scrolls it under a pointer that is at rest.
          onPointerMove={({ currentTarget: body }) =>
            onPresence(presenceIn(body, body.querySelector(":focus"), true))
          }
          onPointerLeave={({ currentTarget: body }) =>
            onPresence(presenceIn(body, body.querySelector(":focus-visible"), false))
          }
          onFocus={({ currentTarget: body, target }) => onPresence(presenceIn(body, target, false))}
          onBlur={({ currentTarget: body, relatedTarget }) =>
            onPresence(presenceIn(body, relatedTarget, body.matches(":hover")))
          }
        >
          {table.getRowModel().rows.map(({ id, index, original, getVisibleCells }) => {
            const { key, name } = original.creator;
            const isTicked = ticks.has(key);
            return (
              <tr
                // A row that can be typed in follows its creator. Others are cheaper to reuse by place.
                key={ownColumns ? id : first + index}
                aria-rowindex={first + index + 2}
                className={isTicked ? "ticked" : isSetAside(original) ? "set-aside" : undefined}
              >
                <td className="tick">
                  <input
                    type="checkbox"
                    aria-label={t("tickOne", { name })}
                    checked={isTicked}
                    onChange={({ target }) => setTicks(view, [key], target.checked)}
                  />
                </td>
                {getVisibleCells().map((cell) => (
                  <td key={cell.column.id} {...lookOf(cell.column)}>
                    {draw(cell)}
                  </td>
                ))}
              </tr>
            );
          })}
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
