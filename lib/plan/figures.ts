import type { Row } from "~lib/results/row";
import type { Creator } from "~lib/xingtu/creator";

import { addPercent, toFen, toYuan, type Fen } from "./money";
import { DEFAULT_STAGE, DEFAULT_TIER, type Stage, type Tier } from "./terms";

const PRICES = { short: "shortPrice", medium: "price", long: "longPrice" } as const;

/** `most` is `Infinity` where the rate has no upper end. */
export interface Searches {
  least: number;
  most: number;
}

export interface Spending {
  planned: Fen;
  /** With the platform's fee. The budget is held against this. */
  payable: Fen;
  /** After the rebate. */
  net: Fen;
}

export function stageOf({ terms }: Row): Stage {
  return terms?.stage ?? DEFAULT_STAGE;
}

export function tierOf({ terms }: Row): Tier {
  return terms?.tier ?? DEFAULT_TIER;
}

/** The site's 0 means "none given". */
export function listPrice(creator: Creator, tier: Tier): Fen | undefined {
  return toFen(creator[PRICES[tier]]) || undefined;
}

export function spendingOf(row: Row, feePercent: number): Spending | undefined {
  const planned = row.terms?.agreedFen ?? listPrice(row.creator, tierOf(row));
  if (planned === undefined) return undefined;
  const payable = addPercent(planned, planned, feePercent);
  return { planned, payable, net: addPercent(payable, planned, -(row.terms?.rebatePercent ?? 0)) };
}

export function plannedYuan(row: Row): number | undefined {
  const spending = spendingOf(row, 0);
  return spending && toYuan(spending.planned);
}

/** Expected plays × the single-video rate, for both ends of its range. */
export function searchesOf({ creator: { expectedPlays }, rates }: Row): Searches | undefined {
  const { lower, upper = Infinity } = rates.single ?? {};
  if (!expectedPlays || lower === undefined) return undefined;
  return { least: (expectedPlays * lower) / 100, most: (expectedPlays * upper) / 100 };
}
