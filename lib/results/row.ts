import type { Terms } from "~lib/plan/terms";
import type { RateState } from "~lib/rates/state";
import type { Period } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";
import type { Creator } from "~lib/xingtu/creator";

import type { Origin } from "./origin";

/** A creator with their rates: the unit of the list, the table, the exports and a batch. */
export interface Row {
  creator: Creator;
  rates: RateState;
  period: Period;
  /** The saved scans that hold this creator. */
  source?: string;
  /** The user's own, on a shortlist. */
  note?: string;
  /** What the user has decided on a shortlist, or what an agency's sheet quotes. */
  terms?: Terms;
}

export type ColumnKind = "text" | "count" | "money" | "percent" | "finePercent";

export interface Column {
  /** Exports write a `count` whole, and `money` with two decimals. */
  kind: ColumnKind;
  /** The table gives it its unit, and never shortens it to 万. */
  isYuan?: boolean;
  /** In characters, for Excel and the table alike. */
  width: number;
  /** Percentages are fractions here. */
  value: (row: Row) => string | number | undefined;
  /** What it sorts by, where that is not its value. */
  rank?: (row: Row) => number | undefined;
  /** Without one, a column that every set has is `list`, and a set's own is `user`. */
  origin?: Origin;
  /** When a figure was read, where that was not with the rates or the list. */
  readAt?: (row: Row) => number | undefined;
}

/** A column that only some sets have. It sorts and exports like any other. */
export interface SetColumn extends Column {
  id: string;
  header: string;
  /** The id of the column that it follows in the table. Without one, it comes last. */
  after?: string;
  isExportOnly?: boolean;
}

/** What the table, the exports and a batch work on, wherever the rows came from. */
export interface RowSet {
  rows: Row[];
  /** Why they are only a part of what was asked for. */
  unfinished: StopCause | undefined;
  /** More rows or rates are on their way. */
  isFilling?: boolean;
  /** `false` where an export would first ask for more, as after a change of 统计周期. */
  isComplete?: boolean;
  /** The search or list, which an exported file is named after. */
  name?: string;
  extraColumn?: "source" | "note";
  /** Exported after all the others. Keep the array while it is the same: a new one ranks again. */
  columns?: SetColumn[];
}

export type UsableRow = Row & { creator: { id: string } };

/**
 * Whom a batch, a shortlist or Feishu takes. A look-up has a row for each time that its list names
 * a creator, and rows for what is no creator at all: only those count as `withoutId`.
 */
export function usableRows(all: Row[]): { rows: UsableRow[]; withoutId: number } {
  const usable = all.filter((row): row is UsableRow => !!row.creator.id && !row.creator.problem);
  const rows = [...new Map(usable.map((row) => [row.creator.id, row])).values()];
  return { rows, withoutId: all.length - usable.length };
}
