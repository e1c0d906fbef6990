export const LIST_PATH = "/gw/api/gsearch/search_for_author_square";

export function isXingtuOrigin(origin: string | undefined): origin is string {
  return origin === "https://www.xingtu.cn" || origin === "https://xingtu.cn";
}

/** The advertisers' and the service providers'. Not `/market/live`, which is another market with other columns. */
export function isMarketPath(pathname: string): boolean {
  return /^\/(ad\/creator|provider\/pages)\/market\/?$/.test(pathname);
}

export const MARKET_URL = "https://www.xingtu.cn/ad/creator/market";

const DETAIL_PATH =
  /^\/(?:ad(?:\/creator)?|provider\/pages|sup|xingtu)\/(?:author(?:-homepage)?|market\/detail)\/(.+)/;

/** The id is the longest number in the path: a short one, such as `/1`, may follow it. */
export function detailPageAuthorId(pathname: string): string | undefined {
  const segments = DETAIL_PATH.exec(pathname)?.[1]?.split("/") ?? [];
  return segments.filter((part) => /^\d+$/.test(part)).sort((a, b) => b.length - a.length)[0];
}

export function detailPageUrl(authorId: string): string {
  return `https://www.xingtu.cn/ad/creator/author-homepage/douyin-video/${authorId}`;
}
