import type { CreatorFacts } from "~lib/creators/facts";
import { factsOfCreator, factsOfResult } from "~lib/creators/to-facts";
import { splitRateKey } from "~lib/rates/types";
import { dropImpossibleFigures } from "~lib/xingtu/creator";
import type { ListPage } from "~lib/xingtu/list-api";

import type { ScanUpdate } from "./saved-scan";

/**
 * Before format 3, only a page's record had a time, and impossible figures were stored. Pages
 * are put right as they are read, since rewriting them all would make the upgrade slow.
 */
export function readStoredPage({ at, page }: { at?: number; page: ListPage }): ListPage {
  // In place, as the record is the reader's own copy, and another of 100,000 rows takes long.
  for (const [index, creator] of page.creators.entries()) {
    if (creator.listAt !== undefined) continue;
    creator.listAt = at;
    page.creators[index] = dropImpossibleFigures(creator);
  }
  return page;
}

export function factsOfScan({
  pages,
  results,
}: Pick<ScanUpdate, "pages" | "results">): CreatorFacts[] {
  const entries: CreatorFacts[] = [];
  for (const { creators } of pages)
    for (const creator of creators)
      if (creator.id) entries.push([creator.id, factsOfCreator(creator)]);
  for (const [key, result] of results) {
    const { authorId, period } = splitRateKey(key);
    entries.push([authorId, factsOfResult(period, result)]);
  }
  return entries;
}
