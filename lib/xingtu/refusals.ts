import type { Refusal } from "~lib/rates/types";
import { isRecord, parseJson } from "~lib/util/json";

import type { SiteResponse } from "./site-response";

const NOT_LOGGED_IN = 11001;
const TIER_LIMIT = 10003;

function readRetryAfter(header: string | null): number | undefined {
  if (!header) return undefined;
  const wait = /^\d+(\.\d+)?$/.test(header)
    ? Number(header) * 1000
    : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

function statusCode(body: unknown): number {
  if (!isRecord(body)) return 0;
  return Number((isRecord(body.base_resp) ? body.base_resp : body).status_code ?? 0);
}

/** The JSON object of a good response, or why the site did not give one. */
export function readBody(response: SiteResponse): { body: Record<string, unknown> } | Refusal {
  const { status } = response;
  const body = parseJson(response.text);
  const code = statusCode(body);
  const retryAfterMs = readRetryAfter(response.retryAfter);

  if (response.captcha) return { failure: "captcha" };
  if (status === 401 || code === NOT_LOGGED_IN) return { failure: "login" };
  if (response.redirected && !isRecord(body)) return { failure: "login" };
  if (code === TIER_LIMIT) return { failure: "tierLimit" };
  if (status === 0) return { failure: "network" };
  if (status === 429) return { failure: "throttled", retryAfterMs };
  if (status >= 500) return { failure: "server", retryAfterMs };
  if (status === 403) return { failure: "forbidden" };
  if ([404, 405, 410].includes(status)) return { failure: "gone" };
  if (status >= 400 || code !== 0) return { failure: "rejected" };
  return isRecord(body) ? { body } : { failure: "unreadable" };
}
