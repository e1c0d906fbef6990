import { OLD_PRICE_DAYS } from "~lib/creators/price-age";
import { t } from "~lib/text";

import type { Searches } from "./figures";
import type { Sums } from "./sums";

const whole = new Intl.NumberFormat("zh-CN", { maximumFractionDigits: 0 });

export function describeSearches({ least, most }: Searches): string {
  const [from, to] = [whole.format(least), whole.format(most)];
  if (most === Infinity) return t("searchesAtLeast", { least: from });
  return t("searchesCount", { count: from === to ? from : `${from} - ${to}` });
}

/** What whoever relies on these sums must know. */
export function warningsOn(sums: Sums): string[] {
  const { withoutPrice, withoutSearches, withOldPrice, dominant } = sums;
  const { name, id = "" } = dominant?.row.creator ?? {};
  return [
    withoutPrice > 0 && t("withoutPrice", { count: withoutPrice }),
    withoutSearches > 0 && t("withoutSearches", { count: withoutSearches }),
    withOldPrice > 0 && t("planOldPrices", { count: withOldPrice, days: OLD_PRICE_DAYS }),
    dominant && t("planDominant", { name: name || id, percent: Math.round(dominant.share * 100) }),
  ].filter((warning) => typeof warning === "string");
}
