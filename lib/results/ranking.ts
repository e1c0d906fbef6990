import { passesThreshold } from "~lib/rates/threshold";
import { RATE_NAMES, type RateName } from "~lib/rates/types";
import type { Gender } from "~lib/xingtu/creator";

import { columnOf, findColumn } from "./columns";
import { isWithinLimits, type Limits } from "./limits";
import type { Row, SetColumn } from "./row";

export interface SortKey {
  column: string;
  descending: boolean;
}

/** The one filter-and-sort model behind the list, the table, the exports and a batch. */
export interface Criteria {
  thresholds: Partial<Record<RateName, number>>;
  limits?: Limits;
  gender?: Gender;
  /** A part of a name or a note, or a whole id, as typed. */
  query?: string;
  excludesCooperated?: boolean;
  excludedIds?: ReadonlySet<string>;
  sort?: SortKey;
  tieBreak?: SortKey;
}

type Rank = string | number | undefined;

const collator = new Intl.Collator("zh-CN");

export function hasThreshold({ thresholds }: Criteria): boolean {
  return RATE_NAMES.some((name) => thresholds[name] !== undefined);
}

function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().trim();
}

export function isFoundBy(query: string, { creator: { id, name }, note = "" }: Row): boolean {
  const words = fold(query);
  return id === words || fold(name).includes(words) || fold(note).includes(words);
}

export function matches(row: Row, criteria: Criteria): boolean {
  const { creator, rates } = row;
  const { thresholds, limits, gender, query, excludesCooperated, excludedIds } = criteria;
  return (
    RATE_NAMES.every((name) => passesThreshold(rates[name], thresholds[name])) &&
    (!limits || isWithinLimits(creator, limits)) &&
    (!gender || creator.gender === gender) &&
    (!query || isFoundBy(query, row)) &&
    !(excludesCooperated && creator.hasCooperated) &&
    !excludedIds?.has(creator.id ?? "")
  );
}

/** A column that the set no longer has ranks every row the same. */
function rankerFor(key: SortKey | undefined, columns?: SetColumn[]): (row: Row) => Rank {
  const found = key && findColumn(key.column, columns);
  if (!found) return () => undefined;
  const { value, rank = value } = columnOf(found);
  return (row) => {
    const result = rank(row);
    return result === "" ? undefined : result;
  };
}

/** Empty goes last in both directions. */
function compareRanks(a: Rank, b: Rank, descending: boolean): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  const order =
    typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`);
  return descending ? -order : order;
}

/** Stable, so ties keep the site's order. */
export function sortRows<T extends Row>(
  rows: T[],
  { sort, tieBreak }: Criteria,
  columns?: SetColumn[],
): T[] {
  if (!sort) return rows;
  const [first, second] = [rankerFor(sort, columns), rankerFor(tieBreak, columns)];
  return rows
    .map((row) => ({ row, first: first(row), second: second(row) }))
    .sort(
      (a, b) =>
        compareRanks(a.first, b.first, sort.descending) ||
        compareRanks(a.second, b.second, tieBreak?.descending ?? false),
    )
    .map(({ row }) => row);
}

export function rankRows(rows: Row[], criteria: Criteria, columns?: SetColumn[]): Row[] {
  return sortRows(
    rows.filter((row) => matches(row, criteria)),
    criteria,
    columns,
  );
}
