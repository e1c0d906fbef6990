import * as v from "valibot";

import { QuestionSchema, type ProfileKey } from "~lib/rates/questions";
import {
  RefusalSchema,
  type Failure,
  type ProfileResult,
  type RateKey,
  type RateResult,
} from "~lib/rates/types";
import type { SiteRequest } from "~lib/xingtu/site-request";

/** The line from a market tab or an extension page to the worker. When it closes, its work is dropped. */
export const RATES_PORT = "rates";

export const SiteResponseSchema = v.object({
  status: v.number(),
  text: v.string(),
  captcha: v.boolean(),
  redirected: v.boolean(),
  retryAfter: v.nullable(v.string()),
});

const keys = v.array(QuestionSchema);

/** Said once. The worker answers each with `heard`; until then, a new connection repeats it. */
const NOTICES = [
  /** The page was loaded anew and the site answered its search, or the user began a look-up. */
  v.object({ type: v.literal("freshStart") }),
  v.object({ type: v.literal("resume") }),
  /** Asks the cache alone. */
  v.object({ type: v.literal("recall"), keys }),
  /** The site refused the page itself. */
  v.object({ type: v.literal("refused"), refusal: RefusalSchema }),
] as const;
export type Notice = v.InferOutput<(typeof NOTICES)[number]>;
export const NoticeSchema = v.variant("type", NOTICES);

export const TabMessageSchema = v.variant("type", [
  ...NOTICES,
  /** Replaces the creators on screen, who go first. */
  v.object({ type: v.literal("show"), keys }),
  v.object({ type: v.literal("enqueue"), keys, skipsCache: v.boolean() }),
  v.object({ type: v.literal("dropBacklog") }),
  /** The two sides share no clock, so times travel as lengths. */
  v.object({ type: v.literal("askTurn"), ticket: v.number(), agoMs: v.number() }),
  v.object({ type: v.literal("fetched"), ticket: v.number(), response: SiteResponseSchema }),
]);
export type TabMessage = v.InferOutput<typeof TabMessageSchema>;

export type WorkerMessage =
  | { type: "results"; results: [RateKey, RateResult][] }
  | { type: "profiles"; results: [ProfileKey, ProfileResult][] }
  | { type: "halted"; cause: Failure }
  /** The site refuses the worker, and none of its tabs is open. Only for extension pages. */
  | { type: "noTab" }
  | { type: "resumed" }
  | { type: "heard" }
  | { type: "paused"; forMs: number }
  | { type: "paceChanged" }
  | { type: "storageFull" }
  | { type: "turn"; ticket: number; isUnpaced: boolean }
  | { type: "fetch"; ticket: number; request: SiteRequest }
  | { type: "abortFetch"; ticket: number };
