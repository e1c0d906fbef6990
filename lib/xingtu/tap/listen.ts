import * as v from "valibot";

import { EXCHANGE_EVENT, FAULT_EVENT, REPLAY_EVENT, type Exchange } from "./protocol";

const MAX_BODY_LENGTH = 10_000_000;

const ExchangeSchema: v.GenericSchema<Exchange> = v.object({
  id: v.number(),
  url: v.pipe(v.string(), v.url()),
  phase: v.picklist(["sent", "arriving", "done", "aborted"]),
  requestBody: v.string(),
  startedAt: v.number(),
  endedAt: v.optional(v.number()),
  response: v.optional(
    v.object({
      status: v.number(),
      text: v.fallback(v.pipe(v.string(), v.maxLength(MAX_BODY_LENGTH)), ""),
      captcha: v.boolean(),
      redirected: v.boolean(),
      retryAfter: v.nullable(v.string()),
    }),
  ),
});

/** Hears the tap, starting with the lists it kept. The page can forge these, so they are checked. */
export function listenToTap(listener: (exchange: Exchange) => void, signal?: AbortSignal): void {
  window.addEventListener(
    EXCHANGE_EVENT,
    (event) => {
      const parsed = v.safeParse(ExchangeSchema, (event as CustomEvent<unknown>).detail);
      if (parsed.success) listener(parsed.output);
    },
    { signal },
  );
  window.dispatchEvent(new CustomEvent(REPLAY_EVENT));
}

/** What the tap caught of its own, as text. */
export function onTapFault(listener: (fault: string) => void): void {
  window.addEventListener(FAULT_EVENT, (event) => {
    const { detail } = event as CustomEvent<unknown>;
    if (typeof detail === "string") listener(detail);
  });
}
