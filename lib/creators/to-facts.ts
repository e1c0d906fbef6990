import type { Period, RateResult } from "~lib/rates/types";
import { dropImpossibleFigures, type Creator } from "~lib/xingtu/creator";

import type { Facts } from "./facts";
import { hasListFigures } from "./kinds";

export function ratesKind(period: Period): "rates30" | "rates90" {
  return period === 30 ? "rates30" : "rates90";
}

/** A failure is no fact, and neither is an empty answer that may be the site holding back. */
export function factsOfResult(period: Period, result: RateResult | undefined): Facts {
  if (!result || "failure" in result || result.isUnconfirmed) return {};
  return { [ratesKind(period)]: { value: result.figures, at: result.at } };
}

/** Figures with no time are older than any that have one. */
export function factsOfCreator(creator: Creator): Facts {
  const possible = dropImpossibleFigures(creator);
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- named only to be left out
  const { key, id, problem, listAt = 0, pricesAt, playsAt, followersAt, ...value } = possible;
  if (problem || (!value.name && !hasListFigures(value))) return {};
  const { shortPrice, price, longPrice, expectedPlays, cpm } = value;
  const facts: Facts = { list: { value, at: listAt } };
  if (pricesAt !== undefined)
    facts.prices = { value: { shortPrice, price, longPrice }, at: pricesAt };
  if (playsAt !== undefined) facts.plays = { value: { expectedPlays, cpm }, at: playsAt };
  return facts;
}
