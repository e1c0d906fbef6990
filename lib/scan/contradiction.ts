import type { ListPage } from "~lib/xingtu/list-api";

import { uniqueCreators, type Pages } from "./coverage";
import { allowedDrift, believableCounts } from "./site-count";

/** `shifted` is the same search with a few creators in other places, which the user may accept. */
export type Contradiction = "shifted" | "different";

function hasOtherCount(pages: ListPage[], shown: ListPage): boolean {
  const counts = believableCounts(pages);
  const [count] = shown.page === 1 ? [shown.total] : believableCounts([shown]);
  if (count === undefined || counts.length === 0) return false;
  const [low, high] = [Math.min(...counts), Math.max(...counts)];
  const margin = Math.max(allowedDrift(high), high - low);
  return count < low - margin || count > high + margin;
}

/** How the page on screen shows that these pages are not, or no longer, its search. */
export function findContradiction(shown: ListPage, pages: Pages): Contradiction | undefined {
  const all = [...pages.values()];
  const known = new Map(uniqueCreators(all).map((creator) => [creator.key, creator]));
  const { creators } = shown;
  // 曾合作 belongs to the advertiser who is logged in.
  const isOtherAdvertiser = creators.some(
    ({ id = "", hasCooperated }) =>
      hasCooperated !== undefined && known.get(id)?.hasCooperated === !hasCooperated,
  );
  if (isOtherAdvertiser || hasOtherCount(all, shown)) return "different";
  const before = pages.get(shown.page);
  if (!before) return undefined;

  const strangers = creators.filter(({ key }) => !known.has(key)).length;
  if (strangers > creators.length / 2) return "different";
  if (shown.page > 1) return undefined;
  const moved = creators.filter(({ key }, at) => before.creators[at]?.key !== key).length;
  const isShorter = creators.length < Math.min(before.creators.length, before.pageSize);
  return strangers > 0 || isShorter || moved > creators.length / 2 ? "shifted" : undefined;
}
