import { recordFacts } from "~lib/creators/fact-store";
import type { CreatorFacts } from "~lib/creators/facts";
import { isDiskFull } from "~lib/errors/explain";
import { logError } from "~lib/errors/log";
import { RATES_STAMP, stamp } from "~lib/messaging/stamp";
import type { PaceName } from "~lib/rates/pace";
import { gather } from "~lib/util/gather";
import type { Answer, Question } from "~lib/xingtu/question";
import { factsOf } from "~lib/xingtu/resources";
import { requestSite } from "~lib/xingtu/site-request";

import { readSettings } from "../settings";
import { AnswerCache } from "./cache";
import { requestByOpenTab } from "./open-tabs";
import { Policy } from "./policy";
import { Scheduler } from "./scheduler";
import { Sender } from "./sender";
import { Session } from "./session";
import { sweepCache } from "./sweep-cache";

const FACTS_DELAY_MS = 200;
const LONGEST_FACTS_DELAY_MS = 3000;
/** After whatever woke the worker has been served. */
const SWEEP_DELAY_MS = 15_000;

export const policy = new Policy(() => navigator.onLine);
export const cache = new AnswerCache(onWriteFailure, announceRenewal);
export const sender = new Sender(policy.states, {
  byWorker: requestSite,
  byOpenTab: requestByOpenTab,
});
export const scheduler: Scheduler = new Scheduler({
  policy,
  cache,
  sender,
  onAnswer: recordAnswer,
  onStateChange: (isUrgent) => session.noteChange(isUrgent),
});
const session = new Session(policy, scheduler.halts, sender);
/** A running scan stores its own rates as facts first, which leaves these little to write. */
const unrecorded = gather<CreatorFacts>((facts) => void recordFacts(facts).catch(onWriteFailure), {
  quietMs: FACTS_DELAY_MS,
  longestMs: LONGEST_FACTS_DELAY_MS,
});
let renewalTimer: ReturnType<typeof setTimeout> | undefined;

function onWriteFailure(error: unknown): void {
  if (isDiskFull(error)) scheduler.broadcast({ type: "storageFull" });
  else logError("storing answers", error);
}

/** Open market tabs may hold the answer that was replaced. */
function announceRenewal(): void {
  renewalTimer ??= setTimeout(() => {
    renewalTimer = undefined;
    stamp(RATES_STAMP);
  }, FACTS_DELAY_MS);
}

export function recordAnswer(key: Question, answer: Answer): void {
  unrecorded.add(factsOf(key, answer));
}

/** After a restart of the browser, only the cache knows what the site can be checked with. */
async function findKnownGood(): Promise<void> {
  const lacking = policy.states.all.filter(
    ({ resource, unconfirmed }) => resource.emptiness !== "trust" && !unconfirmed.knownGood[0],
  );
  await Promise.all(
    lacking.map(async ({ resource, unconfirmed }) => {
      for (const key of await cache.sampleAnswered(resource)) unconfirmed.noteGood(key);
    }),
  );
}

async function restore(): Promise<void> {
  const [settings] = await Promise.all([readSettings(), session.restore()]);
  policy.pacer.pace = settings.pace;
  setTimeout(() => sweepCache().catch(onWriteFailure), SWEEP_DELAY_MS);
  await findKnownGood();
}

/** Nothing may be asked of the site before a halt or a pause from the last worker is known. */
export const restored = restore().catch((error: unknown) => logError("starting", error));

export function setPace(pace: PaceName): void {
  policy.pacer.pace = pace;
  scheduler.broadcast({ type: "paceChanged" });
  scheduler.run();
}

export function clearCache(): Promise<void> {
  sender.log.replies = [];
  unrecorded.drop();
  session.saveAll();
  return cache.clear();
}
