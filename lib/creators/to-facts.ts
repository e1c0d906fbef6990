import type { Period, RateResult } from "~lib/rates/types";
import { dropImpossibleFigures, type Creator } from "~lib/xingtu/creator";

import type { Facts } from "./facts";
import { hasListFigures, type ListFigures } from "./kinds";

export function ratesKind(period: Period): "rates30" | "rates90" {
  return period === 30 ? "rates30" : "rates90";
}

/** A failure is no fact, and neither is an empty answer that may be the site holding back. */
export function factsOfResult(period: Period, result: RateResult | undefined): Facts {
  if (!result || "failure" in result || result.isUnconfirmed) return {};
  return { [ratesKind(period)]: { value: result.figures, at: result.at } };
}

const NOT_FIGURES = new Set(["key", "id", "problem", "listAt", "pricesAt"]);

/** Figures with no time are older than any that have one. */
export function factsOfCreator(creator: Creator): Facts {
  if (creator.problem) return {};
  const { listAt: at = 0, pricesAt } = creator;
  const possible = dropImpossibleFigures<Record<string, unknown>>(creator);
  const figures: Record<string, unknown> = {};
  for (const name in possible)
    if (possible[name] !== undefined && !NOT_FIGURES.has(name)) figures[name] = possible[name];
  const value = figures as ListFigures;
  if (!value.name && !hasListFigures(value)) return {};
  const list = { value, at };
  if (pricesAt === undefined) return { list };
  const { shortPrice, price, longPrice } = value;
  return { list, prices: { value: { shortPrice, price, longPrice }, at: pricesAt } };
}
