import type { ColumnDef } from "@tanstack/react-table";
import type { ReactNode } from "react";

import {
  COLUMN_IDS,
  columnHeader,
  COLUMNS,
  columnText,
  type ColumnId,
  type ColumnKind,
} from "~lib/results/columns";
import type { RateName } from "~lib/rates/types";
import type { Row } from "~lib/results/row";
import { t } from "~lib/text";
import { useBatch } from "~stores/batch";

import { causeText, cellText } from "./rate-text";

const PX_PER_CHARACTER = 7.2;
const LINK_WIDTH_PX = 96;
/** What the choice is made on comes first; the ids and links can be scrolled to. */
const LEADING: ColumnId[] = ["name", "single", "personal", "followers", "cpm", "price"];

const FORMATS: Partial<Record<ColumnKind, Intl.NumberFormat>> = {
  count: new Intl.NumberFormat("zh-CN"),
  money: new Intl.NumberFormat("zh-CN", { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
};

export const TABLE_ORDER = [...LEADING, ...COLUMN_IDS.filter((id) => !LEADING.includes(id))];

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
  return (
    <span className="name">
      <DetailLink row={row}>{name || id}</DetailLink>
      {isSubmitted && <span className="tag">{t("submittedMark")}</span>}
    </span>
  );
}

function RateCell({ row: { rates }, name }: { row: Row; name: RateName }): ReactNode {
  const className = rates[name] ? "rate" : rates.status === "failed" ? "error" : "muted";
  // Outside a scan nothing is on its way, so "loading" would be a false promise.
  const text = rates.status === "loading" ? t("status_loading") : cellText(rates, name);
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
  return COLUMNS[id].kind !== "text";
}

export const COLUMN_DEFS: ColumnDef<Row>[] = TABLE_ORDER.map((id) => ({
  id,
  accessorFn: COLUMNS[id].value,
  header: () => columnHeader(id),
  cell: ({ row }) => drawCell(id, row.original),
  size:
    id === "link"
      ? LINK_WIDTH_PX
      : Math.round(COLUMNS[id].width * PX_PER_CHARACTER) + (id === "name" ? 50 : 14),
  enableSorting: id !== "link",
  sortDescFirst: isNumeric(id) || COLUMNS[id].rank !== undefined,
}));
