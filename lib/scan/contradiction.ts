import type { ListPage } from "~lib/xingtu/list-api";

import { uniqueCreators, type Pages } from "./coverage";
import { allowedDrift, believableCounts } from "./site-count";

function hasOtherCount(pages: ListPage[], shown: ListPage): boolean {
  const counts = believableCounts(pages);
  const [count] = shown.page === 1 ? [shown.total] : believableCounts([shown]);
  if (count === undefined || counts.length === 0) return false;
  const [low, high] = [Math.min(...counts), Math.max(...counts)];
  const margin = Math.max(allowedDrift(high), high - low);
  return count < low - margin || count > high + margin;
}

/**
 * Whether the page on screen shows that these pages are not, or no longer, its search. A ranking
 * shifts a little by itself; `isStrict` is for a whole scan that would be reused with no page turned.
 */
export function contradicts(shown: ListPage, pages: Pages, isStrict: boolean): boolean {
  const all = [...pages.values()];
  if (hasOtherCount(all, shown)) return true;
  const before = pages.get(shown.page);
  if (!before) return false;

  const known = new Set(uniqueCreators(all).map(({ key }) => key));
  const { creators } = shown;
  const strangers = creators.filter(({ key }) => !known.has(key)).length;
  if (!isStrict || shown.page > 1) return strangers > creators.length / 2;
  const moved = creators.filter(({ key }, at) => before.creators[at]?.key !== key).length;
  const isShorter = creators.length < Math.min(before.creators.length, before.pageSize);
  return strangers > 0 || isShorter || moved > creators.length / 2;
}
