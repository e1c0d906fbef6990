import { readReply, type Delivery } from "~lib/account/reply";
import type { BatchProblem, StoredBatch } from "~lib/account/types";

import { getApiToken } from "./session";

/** Chrome stops a worker whose fetch takes 30 seconds. */
const API_TIMEOUT_MS = 25_000;

/** Any refusal may be about the token, whatever status it came under. */
const REFUSALS: BatchProblem[] = [
  "noPermission",
  "apiRefused",
  "apiRejected",
  "apiNotFound",
  "noneAccepted",
  "apiSentPage",
  "apiRedirected",
];

async function postOnce(url: string, batch: StoredBatch, mustRefresh: boolean): Promise<Delivery> {
  const { payload, organizationId } = batch;
  const token = await getApiToken({ accountId: payload.logtoUserId, organizationId, mustRefresh });
  if (typeof token !== "string") return { problem: token };

  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), API_TIMEOUT_MS);
  let response: Response | undefined;
  try {
    response = await fetch(url, {
      method: "POST",
      headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
      body: JSON.stringify(payload),
      credentials: "omit",
      // A redirect to a login page would end in a 200 that stored nothing.
      redirect: "manual",
      signal: timeout.signal,
    });
    return await readReply(response, payload.authors.length);
  } catch {
    if (timeout.signal.aborted) return { problem: { code: "apiTimeout" } };
    return { problem: { code: response ? "interrupted" : "apiUnreachable" } };
  } finally {
    clearTimeout(timer);
  }
}

/** Only a 401 is tried again unasked, because a team's own API may not de-duplicate. */
export async function postBatch(url: string, batch: StoredBatch): Promise<Delivery> {
  const wasRefused = REFUSALS.some((code) => code === batch.problem?.code);
  const first = await postOnce(url, batch, wasRefused);
  return "problem" in first && first.problem.code === "tokenRejected"
    ? postOnce(url, batch, true)
    : first;
}
