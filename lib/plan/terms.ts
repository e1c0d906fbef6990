import * as v from "valibot";

import { MAX_FEN, toFen, toHundredths } from "./money";

export const STAGES = ["toContact", "contacted", "confirmed", "dropped"] as const;
export type Stage = (typeof STAGES)[number];

/** A video's length: 1-20s, 21-60s, or longer. */
export const TIERS = ["short", "medium", "long"] as const;
export type Tier = (typeof TIERS)[number];

export const DEFAULT_STAGE: Stage = "toContact";
export const DEFAULT_TIER: Tier = "medium";
export const DEFAULT_FEE_PERCENT = 5;

const FenSchema = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MAX_FEN));
const PercentSchema = v.pipe(v.number(), v.minValue(0), v.maxValue(100));

export const TermsSchema = v.object({
  stage: v.optional(v.picklist(STAGES)),
  tier: v.optional(v.picklist(TIERS)),
  agreedFen: v.optional(FenSchema),
  rebatePercent: v.optional(PercentSchema),
});
/** What the user has decided about one member. What is absent is not decided. */
export type Terms = v.InferOutput<typeof TermsSchema>;

export const FundingSchema = v.object({
  budgetFen: v.optional(FenSchema),
  feePercent: v.optional(PercentSchema),
  /** The figures of a restored backup that differed from these, until the user dismisses them. */
  remark: v.optional(v.string()),
});
/** What the user has decided about a whole list. */
export type Funding = v.InferOutput<typeof FundingSchema>;

/** From a line of an agency's sheet. A figure that cannot be true is left undecided. */
export function quotedTerms(quote: { yuan?: number; tier?: Tier; rebatePercent?: number }): Terms {
  const agreedFen = toFen(quote.yuan);
  const rebatePercent = toHundredths(quote.rebatePercent ?? NaN) / 100;
  return {
    ...(agreedFen ? { agreedFen, ...(quote.tier && { tier: quote.tier }) } : {}),
    ...(v.is(PercentSchema, rebatePercent) && { rebatePercent }),
  };
}
