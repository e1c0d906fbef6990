import type { ColumnDef } from "@tanstack/react-table";
import { Fragment, type ReactNode } from "react";

import {
  columnHeader,
  columnId,
  columnOf,
  columnText,
  type ColumnId,
  type ColumnRef,
} from "~lib/results/columns";
import { isLineProblem } from "~lib/rates/state";
import type { RateName } from "~lib/rates/types";
import type { ColumnKind, Row, RowSet, SetColumn } from "~lib/results/row";
import { TABLE_ORDER } from "~lib/results/table-order";
import { t } from "~lib/text";
import { useShortlists } from "~stores/shortlists";

import { causeText, cellText } from "./rate-text";
import { SubmittedMark } from "./submitted-mark";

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
  /** The id of the column that it follows, if not the name. `end` pins it to the right edge. */
  after?: string;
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
  const isShortlisted = useShortlists((lists) => lists.shortlistedIds.has(id));
  return (
    <span className="name">
      <DetailLink row={row}>{name || id}</DetailLink>
      {isShortlisted && <span className="tag chosen">{t("shortlistedMark")}</span>}
      <SubmittedMark id={id} />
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

function drawCell(ref: ColumnRef, row: Row): ReactNode {
  if (ref === "name") return <NameCell row={row} />;
  if (ref === "single" || ref === "personal") return <RateCell row={row} name={ref} />;
  if (ref === "link") return row.creator.id && <DetailLink row={row}>{t("openDetail")}</DetailLink>;
  const { kind, value } = columnOf(ref);
  const figure = value(row);
  const text = columnText(ref, row);
  const readable = typeof figure === "number" ? FORMATS[kind]?.format(figure) : undefined;
  return <span title={text}>{readable ?? text}</span>;
}

export function isNumeric(ref: ColumnRef): boolean {
  return ref === "cost" || columnOf(ref).kind !== "text";
}

function defineColumn(ref: ColumnRef): ColumnDef<Row> {
  const { value, width, rank } = columnOf(ref);
  return {
    id: columnId(ref),
    accessorFn: value,
    header: () => columnHeader(ref),
    cell: ({ row }) => drawCell(ref, row.original),
    size: (typeof ref === "string" && WIDTHS_PX[ref]) || Math.round(width * PX_PER_CHARACTER) + 8,
    enableSorting: ref !== "link",
    // The first press puts the best first.
    sortDescFirst: ref !== "cost" && (isNumeric(ref) || rank !== undefined),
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

export function defineColumns(
  extra: RowSet["extraColumn"],
  columns: SetColumn[] = [],
  own: OwnColumn[] = [],
): ColumnDef<Row>[] {
  const last = [...columns.filter(({ isExportOnly }) => !isExportOnly), ...(extra ? [extra] : [])]
    .filter((ref) => !own.some(({ id }) => id === columnId(ref)))
    .map(defineColumn);
  return [...TABLE_ORDER.map(defineColumn).toSpliced(1, 0, ...own.map(defineOwn)), ...last];
}
