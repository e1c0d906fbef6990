import { quotedTerms, type Terms, type Tier } from "~lib/plan/terms";
import { t } from "~lib/text";
import type { Creator } from "~lib/xingtu/creator";

import type { Line, QuoteTier } from "./reading/line";

const TIERS = {
  "1-20s": { price: "shortPrice", tier: "short" },
  "21-60s": { price: "price", tier: "medium" },
  "60s+": { price: "longPrice", tier: "long" },
} as const satisfies Record<QuoteTier, { price: keyof Creator; tier: Tier }>;

export const DEFAULT_QUOTE_TIER: QuoteTier = "21-60s";

export function tierName(tier: QuoteTier): string {
  return t(`tier_${TIERS[tier].tier}`);
}

export function xingtuPrice(creator: Creator, tier: QuoteTier): number | undefined {
  return creator[TIERS[tier].price];
}

/** The agency's quote less Xingtu's price for the same tier, in yuan. */
export function quoteGap({ quote }: Line, creator: Creator): number | undefined {
  const price = quote && xingtuPrice(creator, quote.tier);
  return quote && price ? Math.round((quote.yuan - price) * 100) / 100 : undefined;
}

/** What 加入名单 takes along. */
export function termsOf({ quote, rebate }: Line): Terms | undefined {
  if (!quote && rebate === undefined) return undefined;
  const tier = quote && TIERS[quote.tier].tier;
  return quotedTerms({ yuan: quote?.yuan, tier, rebatePercent: rebate });
}
