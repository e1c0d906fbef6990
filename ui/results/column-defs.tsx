import type { ColumnDef } from "@tanstack/react-table";
import { Fragment, type ReactNode } from "react";

import {
  columnHeader,
  COLUMNS,
  columnText,
  type ColumnId,
  type ColumnKind,
} from "~lib/results/columns";
import { isLineProblem } from "~lib/rates/state";
import type { RateName } from "~lib/rates/types";
import type { Row, RowSet } from "~lib/results/row";
import { TABLE_ORDER } from "~lib/results/shown-columns";
import { t } from "~lib/text";
import { useBatch } from "~stores/batch";
import { useShortlists } from "~stores/shortlists";

import { causeText, cellText } from "./rate-text";

const PX_PER_CHARACTER = 7.2;
/** Set by hand, so that the price is in view at 1280 px in every panel. */
const WIDTHS_PX: Partial<Record<ColumnId, number>> = {
  name: 208,
  single: 144,
  personal: 144,
  cost: 136,
  price: 112,
  cpm: 96,
  link: 96,
};

const FORMATS: Partial<Record<ColumnKind, Intl.NumberFormat>> = {
  count: new Intl.NumberFormat("zh-CN"),
  money: new Intl.NumberFormat("zh-CN", { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
};

export interface OwnColumn {
  id: string;
  header: string;
  width: number;
  cell: (row: Row) => ReactNode;
}

function DetailLink({ row, children }: { row: Row; children: string }): ReactNode {
  const href = columnText("link", row);
  return href ? (
    <a href={href} target="_blank" rel="noopener" title={children}>
      {children}
    </a>
  ) : (
    <span>{children}</span>
  );
}

function NameCell({ row }: { row: Row }): ReactNode {
  const { id = "", name } = row.creator;
  const isSubmitted = useBatch((batch) => batch.submittedIds.has(id));
  const isShortlisted = useShortlists((lists) => lists.shortlistedIds.has(id));
  return (
    <span className="name">
      <DetailLink row={row}>{name || id}</DetailLink>
      {isShortlisted && <span className="tag chosen">{t("shortlistedMark")}</span>}
      {isSubmitted && <span className="tag">{t("submittedMark")}</span>}
    </span>
  );
}

function RateCell({ row: { rates }, name }: { row: Row; name: RateName }): ReactNode {
  const className = rates[name] ? "rate" : rates.status === "failed" ? "error" : "muted";
  // Outside a scan nothing is on its way, so "loading" would be a false promise.
  const state = rates.status === "loading" ? t("status_loading") : cellText(rates, name);
  const text = isLineProblem(rates.cause) ? causeText(rates) : state;
  return (
    <span className={className} title={causeText(rates)}>
      {text}
    </span>
  );
}

function drawCell(id: ColumnId, row: Row): ReactNode {
  if (id === "name") return <NameCell row={row} />;
  if (id === "single" || id === "personal") return <RateCell row={row} name={id} />;
  if (id === "link") return row.creator.id && <DetailLink row={row}>{t("openDetail")}</DetailLink>;
  const { kind, value } = COLUMNS[id];
  const figure = value(row);
  const text = columnText(id, row);
  const readable = typeof figure === "number" ? FORMATS[kind]?.format(figure) : undefined;
  return <span title={text}>{readable ?? text}</span>;
}

export function isNumeric(id: ColumnId): boolean {
  return id === "cost" || COLUMNS[id].kind !== "text";
}

function defineColumn(id: ColumnId): ColumnDef<Row> {
  const { value, width, rank } = COLUMNS[id];
  return {
    id,
    accessorFn: value,
    header: () => columnHeader(id),
    cell: ({ row }) => drawCell(id, row.original),
    size: WIDTHS_PX[id] ?? Math.round(width * PX_PER_CHARACTER) + 8,
    enableSorting: id !== "link",
    // The first press puts the best first.
    sortDescFirst: id !== "cost" && (isNumeric(id) || rank !== undefined),
  };
}

function defineOwn({ id, header, width, cell }: OwnColumn): ColumnDef<Row> {
  // Table rows are reused by place; what is typed into a cell must not stay for the next creator.
  return {
    id,
    header,
    size: width,
    cell: ({ row }) => <Fragment key={row.id}>{cell(row.original)}</Fragment>,
  };
}

const COMMON = TABLE_ORDER.map(defineColumn);

export function defineColumns(
  extra: RowSet["extraColumn"],
  own: OwnColumn[] = [],
): ColumnDef<Row>[] {
  const last = extra && !own.some(({ id }) => id === extra) ? [defineColumn(extra)] : [];
  return [...COMMON.toSpliced(1, 0, ...own.map(defineOwn)), ...last];
}
