import * as v from "valibot";

import { RefusalSchema, type Failure } from "~lib/rates/types";
import { isRecord } from "~lib/util/json";
import type { Question, Result } from "~lib/xingtu/question";
import type { SiteRequest } from "~lib/xingtu/site-request";

/** The line from a market tab or an extension page to the worker. When it closes, its work is dropped. */
export const SITE_PORT = "site";

export const SiteResponseSchema = v.object({
  status: v.number(),
  text: v.string(),
  captcha: v.boolean(),
  redirected: v.boolean(),
  retryAfter: v.nullable(v.string()),
});

/** The worker checks each against its resource. */
const keys = v.array(v.string());

/** Said once. The worker answers each with `heard`; until then, a new connection repeats it. */
const NOTICES = [
  /** The page was loaded anew and the site answered its search, or the user began a look-up. */
  v.object({ type: v.literal("freshStart") }),
  v.object({ type: v.literal("resume") }),
  /** The site refused the page itself. */
  v.object({ type: v.literal("refused"), refusal: RefusalSchema }),
] as const;
export type Notice = v.InferOutput<(typeof NOTICES)[number]>;

/** By its type alone: an invalid one is acknowledged too, or it would be repeated for ever. */
export function isNotice(message: unknown): boolean {
  return isRecord(message) && NOTICES.some(({ entries }) => entries.type.literal === message.type);
}

export const TabMessageSchema = v.variant("type", [
  ...NOTICES,
  /** Replaces the creators on screen, who go first. */
  v.object({ type: v.literal("show"), keys }),
  /** Cached answers from before `freshSince`, by the wall clock, are asked for again. */
  v.object({ type: v.literal("enqueue"), keys, freshSince: v.optional(v.number()) }),
  v.object({ type: v.literal("dropBacklog") }),
  /** The two sides share no clock, so times travel as lengths. */
  v.object({ type: v.literal("askTurn"), ticket: v.number(), agoMs: v.number() }),
  v.object({ type: v.literal("fetched"), ticket: v.number(), response: SiteResponseSchema }),
]);
export type TabMessage = v.InferOutput<typeof TabMessageSchema>;

export type WorkerMessage =
  | { type: "results"; results: [Question, Result][] }
  | { type: "halted"; cause: Failure }
  /** Questions of these kinds were dropped; the others go on. `noTab` is for extension pages. */
  | { type: "switchedOff"; kinds: string[]; cause: Failure | "noTab" }
  | { type: "resumed" }
  | { type: "heard" }
  | { type: "paused"; forMs: number }
  | { type: "paceChanged" }
  | { type: "storageFull" }
  | { type: "turn"; ticket: number; isUnpaced: boolean }
  | { type: "fetch"; ticket: number; request: SiteRequest }
  | { type: "abortFetch"; ticket: number };
