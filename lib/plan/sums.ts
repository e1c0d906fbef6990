import { hasOldPrices } from "~lib/creators/price-age";
import type { Cost } from "~lib/results/cost";
import type { Row } from "~lib/results/row";

import { searchesOf, spendingOf, stageOf, type Searches, type Spending } from "./figures";
import { toYuan, type Fen } from "./money";
import type { Stage } from "./terms";

export const SIZES = ["head", "waist", "tail", "unknown"] as const;
export type Size = (typeof SIZES)[number];

export interface Part {
  count: number;
  /** Unknown where none of them has a price. */
  payable?: Fen;
}

/** A row that lacks a figure is counted as lacking it, and a sum of no figures is unknown. */
export interface Sums {
  count: number;
  spending?: Spending;
  withoutPrice: number;
  withOldPrice: number;
  searches?: Searches;
  withoutSearches: number;
  /** Net, over the rows that have both a price and an estimate. */
  costOfSearch?: Cost;
  byStage: Map<Stage, Part>;
  bySize: Map<Size, Part>;
  /** The one creator among several who brings over half of the searches, at the low end. */
  dominant?: { row: Row; share: number };
}

function sizeOf({ creator: { followers } }: Row): Size {
  if (followers === undefined) return "unknown";
  if (followers >= 5_000_000) return "head";
  return followers >= 500_000 ? "waist" : "tail";
}

function addTo<Key>(parts: Map<Key, Part>, key: Key, spending: Spending | undefined): void {
  const part = parts.get(key) ?? { count: 0 };
  part.count++;
  if (spending) part.payable = (part.payable ?? 0) + spending.payable;
  parts.set(key, part);
}

function addSearches(sum: Searches | undefined, { least, most }: Searches): Searches {
  return { least: (sum?.least ?? 0) + least, most: (sum?.most ?? 0) + most };
}

function addSpending(sum: Spending | undefined, { planned, payable, net }: Spending): Spending {
  return {
    planned: (sum?.planned ?? 0) + planned,
    payable: (sum?.payable ?? 0) + payable,
    net: (sum?.net ?? 0) + net,
  };
}

function divide(net: Fen, { least, most }: Searches): Cost | undefined {
  if (least === 0 && (most === 0 || most === Infinity)) return undefined;
  return { cheap: toYuan(net) / most, dear: least === 0 ? Infinity : toYuan(net) / least };
}

export function addUp(rows: Row[], feePercent: number): Sums {
  const sums: Sums = {
    count: rows.length,
    withoutPrice: 0,
    withOldPrice: 0,
    withoutSearches: 0,
    byStage: new Map(),
    bySize: new Map(),
  };
  const now = Date.now();
  let weighed: { net: Fen; searches: Searches } | undefined;
  let top: { row: Row; least: number } | undefined;
  for (const row of rows) {
    const [spending, searches] = [spendingOf(row, feePercent), searchesOf(row)];
    addTo(sums.byStage, stageOf(row), spending);
    addTo(sums.bySize, sizeOf(row), spending);
    if (spending) sums.spending = addSpending(sums.spending, spending);
    else sums.withoutPrice++;
    if (spending && row.terms?.agreedFen === undefined && hasOldPrices(row.creator, now))
      sums.withOldPrice++;
    if (searches) sums.searches = addSearches(sums.searches, searches);
    else sums.withoutSearches++;
    if (searches && searches.least > (top?.least ?? 0)) top = { row, least: searches.least };
    if (spending && searches) {
      const net = (weighed?.net ?? 0) + spending.net;
      weighed = { net, searches: addSearches(weighed?.searches, searches) };
    }
  }
  sums.costOfSearch = weighed && divide(weighed.net, weighed.searches);
  const share = top && sums.searches ? top.least / sums.searches.least : 0;
  if (top && share > 0.5 && rows.length > 1) sums.dominant = { row: top.row, share };
  return sums;
}
