import type { Column, Header } from "@tanstack/react-table";
import { useMemo, type CSSProperties, type ReactNode } from "react";

import type { Row } from "~lib/results/row";
import { t } from "~lib/text";
import { setTicks } from "~stores/view";

import type { ColumnLook } from "./column-defs";
import { useView, useViewStore } from "./use-view";

const SORT_STATES = { asc: "ascending", desc: "descending" } as const;

/** What a column's header and cells have in common. */
export function lookOf(column: Column<Row>): { className: string; style: CSSProperties } {
  const { className = "" } = column.columnDef.meta as ColumnLook;
  const side = column.getIsPinned();
  return {
    className: side ? `${className} pinned ${side}` : className,
    style: { width: column.getSize(), right: side === "right" ? column.getAfter(side) : undefined },
  };
}

function Heading({ header }: { header: Header<Row, unknown> }): ReactNode {
  const { column } = header;
  const direction = column.getIsSorted();
  const text = String(column.columnDef.header);
  return (
    <th
      scope="col"
      {...lookOf(column)}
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

export function TableHead({
  rows,
  headers,
}: {
  rows: Row[];
  headers: Header<Row, unknown>[];
}): ReactNode {
  return (
    <thead>
      <tr aria-rowindex={1}>
        <th scope="col" className="tick">
          <TickAll rows={rows} />
        </th>
        {headers.map((header) => (
          <Heading key={header.id} header={header} />
        ))}
      </tr>
    </thead>
  );
}
