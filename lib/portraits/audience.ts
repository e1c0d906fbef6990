import * as v from "valibot";

/** The site's key, and its fraction of the head count of the same list. */
const SharesSchema = v.array(
  v.tuple([v.string(), v.pipe(v.number(), v.minValue(0), v.maxValue(1))]),
);
export type Shares = v.InferOutput<typeof SharesSchema>;

/** A list that the site did not give is empty. */
export const AudienceSchema = v.object({
  gender: SharesSchema,
  age: SharesSchema,
  cityTier: SharesSchema,
  group: SharesSchema,
  /** The largest only, largest first. */
  province: SharesSchema,
});
export type Audience = v.InferOutput<typeof AudienceSchema>;
export type Breakdown = keyof Audience;

export function hasAudience(audience: Audience): boolean {
  return Object.values(audience).some((shares) => shares.length > 0);
}
