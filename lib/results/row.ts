import type { RateState } from "~lib/rates/state";
import type { Period } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";
import type { Creator } from "~lib/xingtu/creator";

/** A creator with their rates: the unit of the list, the table, the exports and a batch. */
export interface Row {
  creator: Creator;
  rates: RateState;
  period: Period;
  /** The saved scans that hold this creator. */
  source?: string;
  /** The user's own, on a shortlist. */
  note?: string;
}

/** What the table, the exports and a batch work on, wherever the rows came from. */
export interface RowSet {
  rows: Row[];
  /** Why they are only a part of what was asked for. */
  unfinished: StopCause | undefined;
  /** More rows or rates are on their way. */
  isFilling?: boolean;
  extraColumn?: "source" | "note";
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
