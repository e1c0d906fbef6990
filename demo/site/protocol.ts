// What the stand-in's server and its page must agree on.

export const PAGES = {
  home: "/ad/creator/index",
  market: "/ad/creator/market",
  providerMarket: "/provider/pages/market",
  live: "/ad/creator/market/live",
  detail: "/ad/creator/author-homepage/douyin-video/",
  otherDetail: "/ad/creator/author/douyin/",
  login: "/login",
  captcha: "/verifycenter/captcha",
} as const;

export const API = {
  list: "/gw/api/gsearch/search_for_author_square",
  ase: "/gw/api/aggregator/get_author_ase_info",
  seed: "/gw/api/aggregator/get_author_commerce_seed_base_info",
  baseInfo: "/gw/api/author/get_author_base_info",
  prices: "/gw/api/author/get_author_marketing_info",
  plays: "/gw/api/aggregator/get_author_commerce_spread_info",
  viewers: "/gw/api/data_sp/author_audience_distribution",
  fans: "/gw/api/data_sp/get_author_fans_distribution",
  videos: "/gw/api/author/get_author_show_items_v2",
  // The last three are invented: they stand for endpoints that the extension has never heard of.
  profile: "/gw/api/author/get_author_profile",
  cards: "/gw/api/insight/get_author_metric_cards",
  summary: "/gw/api/insight/get_author_summary",
} as const;

export const PAGE_SIZE = 20;
export const STATUS = { ok: 0, tierLimit: 10003, loggedOut: 11001, refused: 20004 } as const;
export const FILTERS = {
  priced: "price_by_video_type__ge",
  tag: "tag",
  followers: "follower__ge",
  featured: "is_featured",
  decoy: "recommend_slot",
} as const;

/** The filter 只看精选 keeps the head of a result, so taking it off leaves the first page as it was. */
export const FEATURED_COUNT = 30;

/** Searches that the page sends beside the real one and never draws. */
export const DECOYS = ["early", "aborted", "namesakes", "late"] as const;
export type Decoy = (typeof DECOYS)[number];

/** Names the creators behind malformed entries, outside the body, so that their rows are drawn. */
export const FALLBACK_HEADER = "x-stand-in-fallback";
export type Fallbacks = Record<number, { id: string; name: string }>;

export interface ListRequest {
  scene_param: Record<string, number>;
  page_param: { page: string | number; limit: string | number };
  sort_param: { sort_field: { field_name: string }; sort_type: number };
  attribute_filter: { field: { field_name: string; rel_id?: string }; field_value: string }[];
  search_param: { keyword: string; [other: string]: unknown };
}

/** Where a replayed page finds its diagnostic file, and how it names the recorded request that it repeats. */
export const REPLAY_FILE = "/replay.json";
export const REPLAY_HEADER = "x-stand-in-record";
