export const LIST_PATH = "/gw/api/gsearch/search_for_author_square";

export function isXingtuOrigin(origin: string | undefined): origin is string {
  return origin === "https://www.xingtu.cn" || origin === "https://xingtu.cn";
}

/** The advertisers' and the service providers'. Not `/market/live`, which is another market with other columns. */
export function isMarketPath(pathname: string): boolean {
  return /^\/(ad\/creator|provider\/pages)\/market\/?$/.test(pathname);
}

export const MARKET_URL = "https://www.xingtu.cn/ad/creator/market";

export function detailPageAuthorId(pathname: string): string | undefined {
  return /^\/ad\/creator\/author(?:-homepage)?\/(?:[^/]+\/)*(\d+)\/?$/.exec(pathname)?.[1];
}

export function detailPageUrl(authorId: string): string {
  return `https://www.xingtu.cn/ad/creator/author-homepage/douyin-video/${authorId}`;
}
