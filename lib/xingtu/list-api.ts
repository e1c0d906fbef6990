import * as v from "valibot";

import type { Refusal } from "~lib/rates/types";
import { isRecord, parseJson } from "~lib/util/json";

import { CreatorSchema, readCreator } from "./creator";
import { readBody } from "./refusals";
import type { SiteResponse } from "./site-response";

/** The site reports no more than this many results for any search. */
export const SITE_RESULT_CAP = 10_000;
const USUAL_PAGE_SIZE = 20;
const LIVE_MARKET_SCENE = 2;

export interface ListRequest {
  /** The same for every page of one search, and different for any other search. */
  searchKey: string;
  page: number | undefined;
  isLiveMarket: boolean;
}

export const ListPageSchema = v.object({
  page: v.pipe(v.number(), v.integer(), v.minValue(1)),
  pageSize: v.number(),
  total: v.optional(v.number()),
  hasMore: v.boolean(),
  creators: v.array(CreatorSchema),
});
export type ListPage = v.InferOutput<typeof ListPageSchema>;

function readCount(value: unknown): number | undefined {
  return /^\d{1,9}$/.test(String(value)) ? Number(value) : undefined;
}

function canonical(key: string, value: unknown): unknown {
  if (key === "page" || key === "search_session_id") return undefined;
  if (typeof value === "number") return String(value);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function readListRequest(text: string): ListRequest {
  const body = parseJson(text);
  if (!isRecord(body)) return { searchKey: text, page: undefined, isLiveMarket: false };
  const scene = isRecord(body.scene_param) ? body.scene_param : body;
  return {
    searchKey: JSON.stringify(body, canonical),
    page: isRecord(body.page_param) ? readCount(body.page_param.page) : undefined,
    isLiveMarket: Number(scene.search_scene) === LIVE_MARKET_SCENE,
  };
}

/** The word in the search box, from a search's key. */
export function keywordOf(searchKey: string): string {
  const body = parseJson(searchKey);
  const keyword = isRecord(body) && isRecord(body.search_param) && body.search_param.keyword;
  return typeof keyword === "string" ? keyword.trim() : "";
}

export function readListResponse(
  response: SiteResponse,
  request: ListRequest,
  listAt = Date.now(),
): ListPage | Refusal {
  const read = readBody(response);
  if ("failure" in read) return read;
  const pagination = isRecord(read.body.pagination) ? read.body.pagination : {};
  const total = readCount(pagination.total_count);
  const authors = read.body.authors ?? (total === 0 ? [] : undefined);
  if (!Array.isArray(authors)) return { failure: "unreadable" };

  const page = request.page || readCount(pagination.page) || 1;
  const pageSize = readCount(pagination.limit) || USUAL_PAGE_SIZE;
  // Without a word on it, assume there is more: a scan then ends unfinished, not falsely whole.
  const moreByCount = total === undefined ? authors.length > 0 : page * pageSize < total;
  return {
    page,
    pageSize,
    total,
    hasMore: typeof pagination.has_more === "boolean" ? pagination.has_more : moreByCount,
    creators: authors.map((entry, index) => ({
      ...readCreator(entry, `${page}/${index}`),
      listAt,
    })),
  };
}
