import type { ListPage } from "~lib/xingtu/list-api";

import { firstMissingPage, pagesWithin, uniqueCreators, type Pages } from "./coverage";

/** The site's count drifts between requests, so a difference this small means nothing. */
const DRIFT_SHARE = 0.02;
const DRIFT_COUNT = 2;

export interface Shortfall {
  expected: number;
  found: number;
}

export function allowedDrift(count: number): number {
  return Math.max(DRIFT_COUNT, count * DRIFT_SHARE);
}

/** An empty page may count nobody, and a count below the page's own place is plainly wrong. */
export function believableCounts(pages: ListPage[]): number[] {
  return pages.flatMap(({ page, pageSize, total, creators }) =>
    total !== undefined && creators.length > 0 && total > (page - 1) * pageSize ? [total] : [],
  );
}

/** The lowest that the site has said: only that many are sure to exist. */
export function siteCount(pages: ListPage[]): number | undefined {
  const counts = believableCounts(pages);
  return counts.length > 0 ? Math.min(...counts) : undefined;
}

/** Of the pages from the first up to any gap. */
export function shortfallOf(pages: Pages): Shortfall | undefined {
  const limit = (firstMissingPage(pages, Infinity) ?? Infinity) - 1;
  const within = pagesWithin(pages, limit);
  return findShortfall(within, limit, uniqueCreators(within).length);
}

/** Too large to be the count's drift: the result is 未完成. */
export function isTooShort(shortfall: Shortfall | undefined): boolean {
  return !!shortfall && shortfall.expected - shortfall.found > allowedDrift(shortfall.expected);
}

/** For a range whose pages are all read. They overlap when the ranking shifts between requests. */
export function findShortfall(
  pages: ListPage[],
  limit: number,
  found: number,
): Shortfall | undefined {
  const [first] = pages;
  if (!first) return undefined;
  const delivered = pages.reduce(
    (sum, { creators, pageSize }) => sum + Math.min(creators.length, pageSize),
    0,
  );
  const count = siteCount(pages) ?? first.total ?? delivered;
  const expected = Math.min(count, limit * first.pageSize);
  return found < expected ? { expected, found } : undefined;
}
