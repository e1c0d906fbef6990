import * as v from "valibot";

import {
  AuthorIdSchema,
  RefusalSchema,
  ReplySchema,
  WindowSchema,
  type Failure,
  type RateKey,
  type RateResult,
} from "~lib/rates/types";
import type { RatesRequest } from "~lib/xingtu/rates-api";

/** A market tab's line to the worker. When it closes, the tab's work is dropped. */
export const RATES_PORT = "rates";

const Wanted = { window: WindowSchema, ids: v.array(AuthorIdSchema) };

export const TabMessageSchema = v.variant("type", [
  /** The page was loaded anew, and the site answered its search. */
  v.object({ type: v.literal("pageLoaded") }),
  /** Replaces the creators on screen, who go first. */
  v.object({ type: v.literal("show"), ...Wanted }),
  v.object({ type: v.literal("enqueue"), ...Wanted }),
  /** Asks the cache alone. */
  v.object({ type: v.literal("recall"), ...Wanted }),
  v.object({ type: v.literal("dropBacklog") }),
  v.object({ type: v.literal("resume") }),
  /** The site refused the page itself. */
  v.object({ type: v.literal("refused"), refusal: RefusalSchema }),
  v.object({ type: v.literal("askTurn"), ticket: v.number(), since: v.number() }),
  v.object({ type: v.literal("fetched"), ticket: v.number(), reply: ReplySchema }),
]);
export type TabMessage = v.InferOutput<typeof TabMessageSchema>;

export type WorkerMessage =
  | { type: "results"; results: [RateKey, RateResult][] }
  | { type: "halted"; cause: Failure }
  | { type: "resumed" }
  | { type: "paused"; until: number }
  | { type: "paceChanged" }
  | { type: "storageFull" }
  | { type: "turn"; ticket: number; isUnpaced: boolean }
  | { type: "fetch"; ticket: number; request: RatesRequest }
  | { type: "abortFetch"; ticket: number };
