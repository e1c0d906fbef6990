import type { Audience, Breakdown } from "./audience";

export const AGE_BANDS = ["18-23", "24-30", "31-40", "41-50", "50+"] as const;
export const TOP_CITY_TIERS = ["一线", "新一线", "二线"];

/** The site's keys, in the order in which they are drawn. Provinces go by size. */
const KNOWN_KEYS: Record<Breakdown, readonly string[]> = {
  gender: ["female", "male"],
  age: AGE_BANDS,
  cityTier: [...TOP_CITY_TIERS, "三线", "四线", "五线"],
  group: [
    "Z世代",
    "新锐白领",
    "精致妈妈",
    "资深中产",
    "都市蓝领",
    "都市银发",
    "小镇青年",
    "小镇中老年",
  ],
  province: [],
};
/** What the site may add without changing what the known keys mean. */
const CATCH_ALL = /^(其他|未知|unknown|六线.*)$/;

/**
 * The sum of these keys' shares. One that a list leaves out is nobody, unless the list has keys
 * that are not known here: the site may have renamed it.
 */
export function shareOf(
  audience: Audience | undefined,
  breakdown: Breakdown,
  keys: readonly string[],
): number | undefined {
  const shares = audience?.[breakdown] ?? [];
  const found = shares.filter(([key]) => keys.includes(key));
  if (found.length > 0) return found.reduce((sum, [, share]) => sum + share, 0);
  const named = shares.filter(([key]) => !CATCH_ALL.test(key));
  const isAsKnown = named.every(([key]) => KNOWN_KEYS[breakdown].includes(key));
  return named.length > 0 && isAsKnown ? 0 : undefined;
}

/** Every key that one of them has, in a fixed order, so that their bars line up. */
export function keysOf(audiences: Audience[], breakdown: Breakdown): string[] {
  const keys = new Set(audiences.flatMap((audience) => audience[breakdown].map(([key]) => key)));
  return [...new Set([...KNOWN_KEYS[breakdown].filter((key) => keys.has(key)), ...keys])];
}
