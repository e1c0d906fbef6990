import type { LoggedReply, RatesReport } from "~lib/messaging/messages/rates";
import type { RequestOf } from "~lib/messaging/protocol";
import type { PaceName } from "~lib/rates/pace";
import { hasAnyRate, toRateState } from "~lib/rates/state";
import { RATE_NAMES, rateKey } from "~lib/rates/types";
import { requestSite } from "~lib/xingtu/site-request";

import { readSettings } from "../settings";
import { AnswerCache } from "./cache";
import { continueClock, readClock, type ClockReading } from "./clock";
import { Courier } from "./courier";
import { WITNESSES } from "./doubts";
import type { EndpointState } from "./endpoint-choice";
import { requestByOpenTab } from "./open-tabs";
import type { PacerState } from "./pacer";
import { Policy } from "./policy";
import { Scheduler, type Halt } from "./scheduler";
import type { TransportState } from "./transport-choice";

/** Session storage ends with the browser and with an update, so it is never migrated. */
const SESSION_KEY = "rates.v2";
const SAVE_DELAY_MS = 500;

interface Session {
  clock: ClockReading;
  replies: LoggedReply[];
  halt: Halt | undefined;
  pacer: PacerState;
  endpoints: EndpointState;
  transport: TransportState;
  recentFailures: RatesReport["recentFailures"];
  detailChecks: RatesReport["detailChecks"];
}

const policy = new Policy(() => navigator.onLine);
const cache = new AnswerCache(() => scheduler.broadcast({ type: "storageFull" }));
const courier = new Courier(policy.transport, {
  byWorker: requestSite,
  byOpenTab: requestByOpenTab,
});
export const scheduler: Scheduler = new Scheduler({
  policy,
  cache,
  courier,
  onStateChange,
});
let detailChecks = { agreed: 0, differed: 0 };
let saveTimer: ReturnType<typeof setTimeout> | undefined;

function saveSession(): void {
  clearTimeout(saveTimer);
  saveTimer = undefined;
  const session: Session = {
    clock: readClock(),
    replies: courier.replies,
    halt: scheduler.halt,
    pacer: policy.pacer.state,
    endpoints: policy.endpoints.state,
    transport: policy.transport.state,
    recentFailures: policy.recentFailures,
    detailChecks,
  };
  chrome.storage.session.set({ [SESSION_KEY]: session }).catch(() => undefined);
}

function onStateChange(isUrgent: boolean): void {
  if (isUrgent) saveSession();
  else saveTimer ??= setTimeout(saveSession, SAVE_DELAY_MS);
}

async function restore(): Promise<void> {
  const [stored, settings] = await Promise.all([
    chrome.storage.session.get<Partial<Record<typeof SESSION_KEY, Session>>>(SESSION_KEY),
    readSettings(),
    cache.load(),
  ]);
  policy.pacer.pace = settings.pace;
  policy.doubts.rates.witnesses = cache.newestWithRates(WITNESSES);
  const session = stored[SESSION_KEY];
  if (!session) return;
  continueClock(session.clock);
  courier.replies = session.replies;
  scheduler.halt = session.halt;
  policy.pacer.state = session.pacer;
  policy.endpoints.state = session.endpoints;
  policy.transport.state = session.transport;
  policy.recentFailures = session.recentFailures;
  ({ detailChecks } = session);
  // If the wall clock was set back, the next worker must count from its new time.
  saveSession();
}

/** Nothing may be asked of the site before a halt or a pause from the last worker is known. */
export const ratesReady = restore();

export function setPace(pace: PaceName): void {
  policy.pacer.pace = pace;
  scheduler.broadcast({ type: "paceChanged" });
  scheduler.run();
}

export function clearCache(): Promise<void> {
  courier.replies = [];
  saveSession();
  return cache.clear();
}

export function readRatesReport({ withReplies }: RequestOf<"readRatesReport">): RatesReport {
  const { preferred, isProven } = policy.endpoints.state;
  return {
    endpoint: isProven ? preferred : undefined,
    transport: policy.transport.state.via,
    halt: scheduler.halt?.cause,
    recentFailures: policy.recentFailures,
    detailChecks,
    ...(withReplies && { replies: courier.replies }),
  };
}

/** Caches what a detail page received, and notes whether the list had shown the same. */
export function offerDetailRates({
  authorId,
  period,
  figures,
}: RequestOf<"offerDetailRates">): void {
  if (!hasAnyRate(figures)) return;
  const key = rateKey(period, authorId);
  const answer = { figures, at: Date.now() };
  const known = cache.get(key);
  if (known) {
    const [before, now] = [toRateState(known), toRateState(answer)];
    const agrees = RATE_NAMES.every((name) => before[name]?.text === now[name]?.text);
    detailChecks[agrees ? "agreed" : "differed"]++;
    saveSession();
    if (before.status === "success" && now.status !== "success") return;
  }
  cache.set(key, answer);
  policy.doubts.rates.noteWitness(key);
}
