import { LOADING, toRateState } from "~lib/rates/state";
import type { Period } from "~lib/rates/types";
import type { Row } from "~lib/results/row";
import type { Creator } from "~lib/xingtu/creator";

import { compareTimes, type Fact, type Facts } from "./facts";
import { hasPlays, hasPrices, type ListFigures } from "./kinds";
import { ratesKind } from "./to-facts";

/** The list holds prices and plays too: another reading counts if it is later, or the only one. */
function outranksList<Value>(
  fact: Fact<Value>,
  list: Fact<NoInfer<Value>> | undefined,
  hasContent: (value: NoInfer<Value>) => boolean,
): boolean {
  if (!hasContent(fact.value)) return false;
  return !list || !hasContent(list.value) || compareTimes(fact, list) > 0;
}

function withProfile({ list, profile }: Facts): ListFigures {
  const figures = list?.value ?? { name: "", region: "", types: [], themes: [] };
  if (!profile) return figures;
  const isLater = outranksList(profile, list, ({ name }) => name !== "");
  const [first, second] = isLater ? [profile.value, figures] : [figures, profile.value];
  return {
    ...figures,
    name: first.name || second.name,
    region: first.region || second.region,
    types: first.types.length > 0 ? first.types : second.types,
    themes: first.themes.length > 0 ? first.themes : second.themes,
    followers: first.followers ?? second.followers,
    gender: first.gender ?? second.gender,
    uid: first.uid ?? second.uid,
  };
}

export function creatorFromFacts(id: string, facts: Facts): Creator {
  const { list, profile, prices, plays } = facts;
  const creator: Creator = { ...withProfile(facts), key: id, id, listAt: list?.at || undefined };
  if (prices && outranksList(prices, list, hasPrices)) {
    const { shortPrice, price, longPrice } = prices.value;
    Object.assign(creator, { shortPrice, price, longPrice, pricesAt: prices.at });
  }
  if (plays && outranksList(plays, list, hasPlays)) {
    const { expectedPlays, cpm } = plays.value;
    Object.assign(creator, { expectedPlays, cpm, playsAt: plays.at });
  }
  if (profile && outranksList(profile, list, ({ followers }) => followers !== undefined))
    creator.followersAt = profile.at;
  return creator;
}

/** With no rates for this period the row is `loading`: the other period's never stand in. */
export function rowFromFacts(id: string, facts: Facts, period: Period): Row {
  const fact = facts[ratesKind(period)];
  const rates = fact ? toRateState({ figures: fact.value, at: fact.at }) : LOADING;
  return { creator: creatorFromFacts(id, facts), period, rates };
}
