import type { Creator } from "~lib/xingtu/creator";
import type { ListPage } from "~lib/xingtu/list-api";

/** The pages gathered for one search, by page number. */
export type Pages = ReadonlyMap<number, ListPage>;

export function byNumber(pages: ListPage[]): Pages {
  return new Map(pages.map((page) => [page.page, page]));
}

/** The first page up to `limit` that is still to be read; `undefined` when all are there. */
export function firstMissingPage(pages: Pages, limit: number): number | undefined {
  for (let number = 1; number <= limit; number++) {
    const page = pages.get(number);
    if (!page) return number;
    if (!page.hasMore) break;
  }
  return undefined;
}

export function pagesWithin(pages: Pages, limit: number): ListPage[] {
  const within = [...pages.values()]
    .filter(({ page }) => page <= limit)
    .sort((a, b) => a.page - b.page);
  const last = within.findIndex((page) => !page.hasMore);
  return last === -1 ? within : within.slice(0, last + 1);
}

/** Each creator once, in first-seen order. */
export function uniqueCreators(pages: ListPage[]): Creator[] {
  const byKey = new Map<string, Creator>();
  for (const { creators } of pages) {
    for (const creator of creators) if (!byKey.has(creator.key)) byKey.set(creator.key, creator);
  }
  return [...byKey.values()];
}

/** A page that is read again keeps its creators, and gains those whom no page had. */
export function withPage(pages: Pages, page: ListPage): Pages {
  const before = pages.get(page.page);
  if (!before) return new Map(pages).set(page.page, page);
  const known = new Set(uniqueCreators([...pages.values()]).map(({ key }) => key));
  return new Map(pages).set(page.page, {
    ...before,
    total: page.total ?? before.total,
    hasMore: page.hasMore || (before.hasMore && pages.has(page.page + 1)),
    creators: [...before.creators, ...page.creators.filter(({ key }) => !known.has(key))],
  });
}

/** `has_more` can stay true on the last page, where the count and the pager both end. */
export function closeIfLast(
  page: ListPage,
  count: number | undefined,
  pagersLast: number | undefined,
): ListPage {
  const isCountReached = count !== undefined && page.page * page.pageSize >= count;
  const isLast = isCountReached && (pagersLast ?? page.page) <= page.page;
  return isLast && page.hasMore ? { ...page, hasMore: false } : page;
}

/** Only a guess until the last page is read: the site's total drifts. */
export function expectedPageCount(
  { page, pageSize, total, hasMore }: ListPage,
  limit: number,
): number {
  const byTotal = Math.ceil((total ?? 0) / pageSize);
  return Math.min(limit, hasMore ? Math.max(page + 1, byTotal) : page);
}
