import type { RangeName } from "~lib/preferences";

/** The site's 10,000 results fill 500 pages of twenty, and it may offer pages of ten. */
export const MAX_CUSTOM_PAGES = 1000;

/** How many pages from the first, or the page on screen alone. */
export type PageLimit = number | "current";

const LIMITS = { all: Infinity, current: "current", first5: 5, first10: 10 } as const;

/** Gives `undefined` when the custom number cannot be read. */
export function readPageLimit(range: RangeName, typed: string): PageLimit | undefined {
  if (range !== "custom") return LIMITS[range];
  const digits = /^前?\s*([\d０-９]{1,9})\s*页?$/.exec(typed.trim())?.[1];
  const pages = Number(digits?.normalize("NFKC"));
  return pages >= 1 && pages <= MAX_CUSTOM_PAGES ? pages : undefined;
}
