import type { Fact, Facts } from "~lib/creators/facts";
import { hasPrices } from "~lib/creators/kinds";
import { pricesReadAt } from "~lib/creators/price-age";
import { ratesKind } from "~lib/creators/to-facts";
import { creatorFromFacts } from "~lib/creators/to-row";
import { hasAnyRate } from "~lib/rates/state";
import type { Period } from "~lib/rates/types";
import { question } from "~lib/xingtu/question";
import { resourceOf } from "~lib/xingtu/resources";

import { hasAudience } from "./audience";
import { countsIn, hasCounts, type Counts } from "./counts";
import { hasVideoFigures } from "./videos";

/** What a card can ask about its creator. Each is a kind of question. */
export type Part = `${Period}` | `counts${Period}` | "prices" | "viewers" | "fans" | "videos";

/** The later of the counts that came with the rates and those that were asked for apart. */
export function latestCounts(facts: Facts, period: Period): Fact<Counts> | undefined {
  const rates = facts[ratesKind(period)];
  return [facts[`counts${period}`], rates && { ...rates, value: countsIn(rates.value) }]
    .filter((fact) => fact && hasCounts(fact.value))
    .sort((a, b) => (b?.at ?? 0) - (a?.at ?? 0))[0];
}

function timeOf<Value>(
  fact: Fact<Value> | undefined,
  hasContent: (value: Value) => boolean,
): number | undefined {
  return fact && hasContent(fact.value) ? fact.at : undefined;
}

/** When the part was last read with something in it. */
export function partReadAt(facts: Facts, part: Part): number | undefined {
  switch (part) {
    case "30":
    case "90":
      return timeOf(facts[`rates${part}`], hasAnyRate);
    case "counts30":
    case "counts90":
      return latestCounts(facts, part === "counts30" ? 30 : 90)?.at;
    case "prices": {
      const creator = creatorFromFacts("", facts);
      return hasPrices(creator) ? pricesReadAt(creator) : undefined;
    }
    case "videos":
      return timeOf(facts.videos, hasVideoFigures);
    default:
      return timeOf(facts[part], hasAudience);
  }
}

/** An empty part is not fresh: the worker's cache decides how long an empty answer stands. */
export function isPartFresh(facts: Facts, part: Part): boolean {
  const at = partReadAt(facts, part);
  return at !== undefined && Math.abs(Date.now() - at) < resourceOf(question(part, "")).maxAgeMs;
}
