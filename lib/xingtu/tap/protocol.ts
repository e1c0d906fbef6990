import type { SiteResponse } from "../site-response";

/** DOM events cross between the page's world and ours at once; `postMessage` would lag a task. */
export const EXCHANGE_EVENT = "sces:exchange";
export const REPLAY_EVENT = "sces:replay";
export const FAULT_EVENT = "sces:fault";

/** A frame of another origin, and a value that only looks like JSON. */
const EXPECTED = /^(?:Security|Syntax)Error/;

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

/** A request that the page is about to send. */
export interface Outgoing {
  url: string;
  /** Called at once or never, because sending may use the body up. */
  readBody: () => string | Promise<string>;
  /** The patched function. One request passes several where a script builds one on another. */
  layer: object;
}

/** Sends the request by calling `send`, with a way to report on it if it is of interest. */
export type Watch = <T>(describe: () => Outgoing, send: (report?: Report) => T) => T;

function announceFault(error: unknown): void {
  try {
    const detail = String(error);
    if (!EXPECTED.test(detail)) window.dispatchEvent(new CustomEvent(FAULT_EVENT, { detail }));
  } catch {
    // The page has replaced what this needs, and there is no other way to tell.
  }
}

/** Whatever goes wrong in the tap must never reach the page, so our own world logs it. */
export function failOpen<T>(observe: () => T): T | undefined {
  try {
    return observe();
  } catch (error) {
    announceFault(error);
    return undefined;
  }
}
