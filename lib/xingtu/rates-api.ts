import type { RawRate } from "~lib/rates/parse-rate";
import type { Figures, Period, RatesReply } from "~lib/rates/types";
import { isRecord } from "~lib/util/json";

import { readBody } from "./refusals";
import type { SiteResponse } from "./site-response";

export const ENDPOINTS = {
  ase: { path: "/gw/api/aggregator/get_author_ase_info", idParameter: "author_id" },
  seed: {
    path: "/gw/api/aggregator/get_author_commerce_seed_base_info",
    idParameter: "o_author_id",
  },
};
export type Endpoint = keyof typeof ENDPOINTS;

export const RATE_KEYS = {
  single: "avg_search_after_view_rate",
  personal: "personal_avg_search_after_view_rate",
};

export interface RatesRequest {
  endpoint: Endpoint;
  authorId: string;
  period: Period;
}

const MAX_FIGURE_LENGTH = 100;

export function asRawRate(value: unknown): RawRate | undefined {
  if (typeof value === "string") return value.slice(0, MAX_FIGURE_LENGTH);
  return typeof value === "number" ? value : undefined;
}

function readFigures(body: Record<string, unknown>): Figures {
  const data = isRecord(body.data) ? body.data : {};
  const read = (key: string): RawRate | undefined => asRawRate(data[key] ?? body[key]);
  const readCount = (key: string): string | undefined => {
    const text = read(key)?.toString().trim();
    return text && text !== "-" ? text : undefined;
  };
  return {
    single: read(RATE_KEYS.single),
    personal: read(RATE_KEYS.personal),
    singleCount: readCount("avg_search_after_view_cnt"),
    personalCount: readCount("personal_avg_search_after_view_cnt"),
    newA3: readCount("avg_a3_incr_cnt"),
  };
}

export function readRatesResponse(response: SiteResponse): RatesReply {
  const read = readBody(response);
  if ("failure" in read) return read;
  const figures = readFigures(read.body);
  // Some other JSON, such as a gateway's error, must not be cached as "this creator has no rates".
  const isAnswer =
    "base_resp" in read.body ||
    isRecord(read.body.data) ||
    Object.values(figures).some((figure) => figure !== undefined);
  return isAnswer ? { figures } : { failure: "unreadable" };
}

/** Recognises a request that the site's own page made to one of the two endpoints. */
export function readRatesUrl(url: URL): RatesRequest | undefined {
  for (const endpoint of ["ase", "seed"] as const) {
    const { path, idParameter } = ENDPOINTS[endpoint];
    const authorId = url.searchParams.get(idParameter);
    const period = Number(url.searchParams.get("range"));
    if (url.pathname === path && authorId && (period === 30 || period === 90)) {
      return { endpoint, authorId, period };
    }
  }
  return undefined;
}
