import { countLowerBound, formatPercent, fractionToPercent } from "~lib/rates/parse-rate";
import { isLineProblem } from "~lib/rates/state";
import type { RateName } from "~lib/rates/types";
import { t } from "~lib/text";
import { localTime } from "~lib/util/local-time";
import { detailPageUrl } from "~lib/xingtu/routes";

import { estimateCost, formatCost } from "./cost";
import type { Column, Row, RowSet, SetColumn } from "./row";

const LIST_SEPARATOR = "、";

function rateColumn(name: RateName): Column {
  return {
    kind: "text",
    origin: "rates",
    width: 21,
    value: ({ rates }) => rates[name]?.text,
    rank: ({ rates }) => rates[name]?.lower,
  };
}

function bucketColumn(name: "singleCount" | "personalCount" | "newA3"): Column {
  return {
    kind: "text",
    origin: "rates",
    width: 23,
    value: ({ rates }) => rates.figures?.[name],
    rank: ({ rates }) => countLowerBound(rates.figures?.[name]),
  };
}

function priceColumn(name: "shortPrice" | "price" | "longPrice", width: number): Column {
  return {
    kind: "count",
    isYuan: true,
    width,
    value: ({ creator }) => creator[name],
    readAt: ({ creator }) => creator.pricesAt,
  };
}

const playsReadAt = ({ creator }: Row): number | undefined => creator.playsAt;

function timeColumn(timeOf: (row: Row) => number | undefined): Column {
  const value = (row: Row): string | undefined => {
    const time = timeOf(row);
    return time ? localTime(time) : undefined;
  };
  return { kind: "text", width: 21, value, rank: timeOf };
}

/** In export order. Users' sheets rely on it: add new columns at the end of `LATER` only. */
const SCHEMA = {
  id: { kind: "text", origin: "identity", width: 24, value: ({ creator }) => creator.id },
  name: { kind: "text", width: 24, value: ({ creator }) => creator.name },
  region: { kind: "text", origin: "label", width: 16, value: ({ creator }) => creator.region },
  types: {
    kind: "text",
    origin: "label",
    width: 15,
    value: ({ creator }) => creator.types.join(LIST_SEPARATOR),
  },
  themes: {
    kind: "text",
    origin: "label",
    width: 30,
    value: ({ creator }) => creator.themes.join(LIST_SEPARATOR),
  },
  followers: {
    kind: "count",
    width: 13,
    value: ({ creator }) => creator.followers,
    readAt: ({ creator }) => creator.followersAt,
  },
  cpm: {
    kind: "money",
    isYuan: true,
    width: 13,
    value: ({ creator }) => creator.cpm,
    readAt: playsReadAt,
  },
  expectedPlays: {
    kind: "count",
    width: 15,
    value: ({ creator }) => creator.expectedPlays,
    readAt: playsReadAt,
  },
  interactRate: { kind: "percent", width: 11, value: ({ creator }) => creator.interactRate },
  completionRate: { kind: "percent", width: 11, value: ({ creator }) => creator.completionRate },
  price: priceColumn("price", 15),
  single: rateColumn("single"),
  personal: rateColumn("personal"),
  status: {
    kind: "text",
    origin: "rates",
    width: 16,
    value: ({ rates }) =>
      t(isLineProblem(rates.cause) ? `cause_${rates.cause}` : `status_${rates.status}`),
  },
  link: {
    kind: "text",
    origin: "identity",
    width: 80,
    value: ({ creator }) => creator.id && detailPageUrl(creator.id),
  },
  singleCount: bucketColumn("singleCount"),
  personalCount: bucketColumn("personalCount"),
  newA3: bucketColumn("newA3"),
  listSearchRate: {
    kind: "finePercent",
    width: 28,
    value: ({ creator }) => creator.listSearchRate,
  },
  window: {
    kind: "text",
    origin: "rates",
    width: 12,
    value: ({ period }) => t("periodDays", { days: period }),
  },
  cost: {
    kind: "text",
    origin: "rates",
    isYuan: true,
    width: 21,
    value: (row) => {
      const cost = estimateCost(row);
      return cost && formatCost(cost);
    },
    rank: (row) => estimateCost(row)?.dear,
  },
  shortPrice: priceColumn("shortPrice", 14),
  longPrice: priceColumn("longPrice", 16),
  cpe: { kind: "money", isYuan: true, width: 13, value: ({ creator }) => creator.cpe },
  medianPlays: { kind: "count", width: 15, value: ({ creator }) => creator.medianPlays },
  medianInteractions: {
    kind: "count",
    width: 15,
    value: ({ creator }) => creator.medianInteractions,
  },
  followerGain: { kind: "count", width: 14, value: ({ creator }) => creator.followerGain },
  starIndex: { kind: "money", width: 13, value: ({ creator }) => creator.starIndex },
  searchIndex: { kind: "money", width: 15, value: ({ creator }) => creator.searchIndex },
  hasCooperated: {
    kind: "text",
    width: 11,
    value: ({ creator: { hasCooperated } }) =>
      hasCooperated === undefined ? undefined : t(hasCooperated ? "yes" : "no"),
  },
  answeredAt: { ...timeColumn(({ rates }) => rates.answeredAt), origin: "rates" },
} satisfies Record<string, Column>;

/** Only in the sets that have them. */
const EXTRAS = {
  source: { kind: "text", origin: "user", width: 30, value: ({ source }) => source },
  note: { kind: "text", origin: "user", width: 30, value: ({ note }) => note },
} satisfies Record<string, Column>;

/** Added after `EXTRAS` were released, so exported after them. */
const LATER = {
  gender: {
    kind: "text",
    width: 9,
    value: ({ creator: { gender } }) => gender && t(`gender_${gender}`),
  },
  followerGain15: { kind: "count", width: 14, value: ({ creator }) => creator.followerGain15 },
  listAt: timeColumn(({ creator }) => creator.listAt),
} satisfies Record<string, Column>;

export type ColumnId = keyof typeof SCHEMA | keyof typeof EXTRAS | keyof typeof LATER;
export const COLUMNS: Record<ColumnId, Column> = { ...SCHEMA, ...EXTRAS, ...LATER };
const FIRST_IDS = Object.keys(SCHEMA) as ColumnId[];
const LATER_IDS = Object.keys(LATER) as ColumnId[];
/** The columns that every set has. */
export const COLUMN_IDS = [...FIRST_IDS, ...LATER_IDS];

export function isColumnId(id: string): id is ColumnId {
  return id in COLUMNS;
}

/** A column that every set has, by its id, or one that a set brings. */
export type ColumnRef = ColumnId | SetColumn;

export function columnOf(ref: ColumnRef): Column {
  return typeof ref === "string" ? COLUMNS[ref] : ref;
}

export function columnId(ref: ColumnRef): string {
  return typeof ref === "string" ? ref : ref.id;
}

/** In export order. */
export function columnsOf({ extraColumn, columns = [] }: RowSet): ColumnRef[] {
  return [...FIRST_IDS, ...(extraColumn ? [extraColumn] : []), ...LATER_IDS, ...columns];
}

export function findColumn(id: string, columns: SetColumn[] = []): ColumnRef | undefined {
  return columns.find((column) => column.id === id) ?? (isColumnId(id) ? id : undefined);
}

export function columnHeader(ref: ColumnRef): string {
  return typeof ref === "string" ? t(`column_${ref}`) : ref.header;
}

/** Full numbers, percentages as `1.43%`, unknown as empty. */
export function columnText(ref: ColumnRef, row: Row): string {
  const { kind, value } = columnOf(ref);
  const cell = value(row);
  if (typeof cell !== "number") return cell ?? "";
  if (kind === "percent") return `${fractionToPercent(cell).toFixed(2)}%`;
  return kind === "finePercent" ? formatPercent(fractionToPercent(cell)) : String(cell);
}
