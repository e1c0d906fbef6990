import type { SiteResponse } from "../site-response";

/** DOM events cross between the page's world and ours at once; `postMessage` would lag a task. */
export const EXCHANGE_EVENT = "sces:exchange";
export const REPLAY_EVENT = "sces:replay";

/** One of the page's own requests, announced again each time it moves on. */
export interface Exchange {
  id: number;
  url: string;
  phase: "sent" | "arriving" | "done" | "aborted";
  requestBody: string;
  startedAt: number;
  endedAt?: number;
  response?: SiteResponse;
}

export type Report = (progress: Partial<Exchange>) => void;
/** Gives a way to report on a request that is of interest, else `undefined`. */
export type Watch = (url: string) => Report | undefined;

/** Whatever goes wrong in the tap must never reach the page. */
export function failOpen<T>(observe: () => T): T | undefined {
  try {
    return observe();
  } catch {
    return undefined;
  }
}
