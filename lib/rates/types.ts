import * as v from "valibot";

export const RATE_NAMES = ["single", "personal"] as const;
export type RateName = (typeof RATE_NAMES)[number];

export const PeriodSchema = v.picklist([30, 90]);
/** The number of days that the site averages over. */
export type Period = v.InferOutput<typeof PeriodSchema>;

export const AuthorIdSchema = v.pipe(v.string(), v.regex(/^[1-9]\d{0,19}$/));

const RawRateSchema = v.optional(v.union([v.string(), v.number()]));
export const FiguresSchema = v.object({
  single: RawRateSchema,
  personal: RawRateSchema,
  singleCount: v.optional(v.string()),
  personalCount: v.optional(v.string()),
  newA3: v.optional(v.string()),
});
/** A creator's figures, as the site spelled them. */
export type Figures = v.InferOutput<typeof FiguresSchema>;

/** Why one request to the site brought no answer. */
export const FAILURES = [
  "captcha",
  "login",
  "tierLimit",
  "forbidden",
  "throttled",
  "server",
  "timeout",
  "network",
  "gone",
  "unreadable",
  "rejected",
  /** It answers with nothing, even for a creator known to have rates. */
  "withheld",
  /** An exception in the extension itself. */
  "unexpected",
] as const;
export type Failure = (typeof FAILURES)[number];

export const RefusalSchema = v.object({
  failure: v.picklist(FAILURES),
  retryAfterMs: v.optional(v.pipe(v.number(), v.minValue(0))),
});
export type Refusal = v.InferOutput<typeof RefusalSchema>;

export type RatesReply = { figures: Figures } | Refusal;

export interface Answer {
  figures: Figures;
  /** When the site answered, by the wall clock. */
  at: number;
  /** Empty, while no creator with rates was known to check the site by. Not to be kept as final. */
  isUnconfirmed?: true | undefined;
}
export type RateResult = Answer | { failure: Failure };

export const ANSWER_LIFETIME_MS = 24 * 60 * 60 * 1000;

/** Either way, so that a clock set back by hours does not make a whole scan ask again. */
export function isFresh(at: number): boolean {
  return Math.abs(Date.now() - at) < ANSWER_LIFETIME_MS;
}

/** Keeps the two periods apart wherever answers are stored. */
export type RateKey = `${Period}:${string}`;

export function rateKey(period: Period, authorId: string): RateKey {
  return `${period}:${authorId}`;
}

export function splitRateKey(key: RateKey): { period: Period; authorId: string } {
  return { period: key.startsWith("90") ? 90 : 30, authorId: key.slice(3) };
}
