import type { BatchProblem, Problem } from "~lib/account/types";
import { isRecord, parseJson } from "~lib/util/json";

import type { StoredBatch } from "~lib/account/types";
import { getApiToken } from "./session";

/** Chrome stops a worker whose fetch takes 30 seconds. */
const API_TIMEOUT_MS = 25_000;
const MAX_DETAIL_LENGTH = 200;

export type Delivery = { acceptedCount: number } | { problem: Problem<BatchProblem> };

async function readReply(response: Response, sentCount: number): Promise<Delivery> {
  const parsed = parseJson(await response.text().catch(() => ""));
  const body = isRecord(parsed) ? parsed : {};
  if (response.ok && body.ok !== false) {
    return {
      acceptedCount: typeof body.acceptedCount === "number" ? body.acceptedCount : sentCount,
    };
  }
  if (response.type === "opaqueredirect") return { problem: { code: "apiRedirected" } };
  if (response.status === 401) return { problem: { code: "tokenRejected" } };
  if (response.status === 403) return { problem: { code: "noPermission" } };

  const words = [body.message, body.error].find((text) => typeof text === "string");
  const parts = [words?.slice(0, MAX_DETAIL_LENGTH), !response.ok && `HTTP ${response.status}`];
  return { problem: { code: "apiRefused", detail: parts.filter(Boolean).join(", ") || undefined } };
}

async function postOnce(url: string, batch: StoredBatch, mustRefresh: boolean): Promise<Delivery> {
  const { payload, organizationId } = batch;
  const token = await getApiToken({ accountId: payload.logtoUserId, organizationId, mustRefresh });
  if (typeof token !== "string") return { problem: token };

  const signal = AbortSignal.timeout(API_TIMEOUT_MS);
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
      body: JSON.stringify(payload),
      credentials: "omit",
      // A redirect to a login page would end in a 200 that stored nothing.
      redirect: "manual",
      signal,
    });
    return await readReply(response, payload.authors.length);
  } catch {
    return { problem: { code: signal.aborted ? "apiTimeout" : "apiUnreachable" } };
  }
}

/** Only a 401 is tried again unasked, because a team's own API may not de-duplicate. */
export async function postBatch(url: string, batch: StoredBatch): Promise<Delivery> {
  // A permission granted since the last try shows only in a new token.
  const first = await postOnce(url, batch, batch.problem?.code === "noPermission");
  return "problem" in first && first.problem.code === "tokenRejected"
    ? postOnce(url, batch, true)
    : first;
}
