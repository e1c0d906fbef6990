import { randomUUID } from "node:crypto";

import type { ScanHead, ScanUpdate } from "../lib/library/saved-scan";
import { rateKey } from "../lib/rates/types";
import { readCreator } from "../lib/xingtu/creator";
import type { Creator } from "./site";
import { toEntry } from "./site/server/list";

const PAGE_SIZE = 20;

/** A whole scan of the stand-in's creators, as the message `saveScan` takes it. No page is turned. */
export function scanOf(
  creators: Creator[],
  head: Partial<ScanHead> = {},
  at = Date.now(),
): ScanUpdate {
  const { window = 30 } = head;
  const pageCount = Math.ceil(creators.length / PAGE_SIZE);
  return {
    head: { id: randomUUID(), kind: "search", keyword: "", window, hasMorePages: false, ...head },
    pages: Array.from({ length: pageCount }, (_, index) => ({
      page: index + 1,
      pageSize: PAGE_SIZE,
      total: creators.length,
      hasMore: index + 1 < pageCount,
      creators: creators
        .slice(index * PAGE_SIZE, (index + 1) * PAGE_SIZE)
        .map((creator) => ({ ...readCreator(toEntry(creator), creator.id), listAt: at })),
    })),
    results: creators.map(({ id, single, personal, single90, personal90 }) => [
      rateKey(window, id),
      {
        figures: window === 30 ? { single, personal } : { single: single90, personal: personal90 },
        at,
      },
    ]),
  };
}
