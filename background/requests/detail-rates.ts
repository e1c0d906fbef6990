import type { RatesReport } from "~lib/messaging/messages/rates";
import type { RequestOf } from "~lib/messaging/protocol";
import { hasAnyRate, toRateState } from "~lib/rates/state";
import { RATE_NAMES, rateKey, type Figures } from "~lib/rates/types";
import { rates } from "~lib/xingtu/resources/rates";

import { cache, policy, recordAnswer } from "./service";

type DetailChecks = RatesReport["detailChecks"];

export async function readDetailChecks(): Promise<DetailChecks> {
  const stored = await chrome.storage.session.get<{ detailChecks?: DetailChecks }>("detailChecks");
  return stored.detailChecks ?? { agreed: 0, differed: 0 };
}

async function countCheck(outcome: keyof DetailChecks): Promise<void> {
  const checks = await readDetailChecks();
  await chrome.storage.session.set({ detailChecks: { ...checks, [outcome]: checks[outcome] + 1 } });
}

/** Keeps what a detail page received, and notes whether the list had shown the same. */
export async function offerDetailRates(
  { authorId, period, figures }: RequestOf<"offerDetailRates">,
  { tab }: chrome.runtime.MessageSender,
): Promise<void> {
  if (!hasAnyRate(figures)) return;
  const key = rateKey(period, authorId);
  const answer = { value: figures, at: Date.now() };
  await cache.load([key]);
  const known = cache.get(key);
  const before = known && toRateState({ figures: known.value as Figures, at: known.at });
  const now = toRateState({ figures, at: answer.at });
  if (before?.status !== "success" || now.status === "success") {
    cache.set(key, answer);
    if (!tab?.incognito) recordAnswer(key, answer);
    policy.states.of(rates).unconfirmed.noteGood(key);
  }
  if (!before) return;
  const agrees = RATE_NAMES.every((name) => before[name]?.text === now[name]?.text);
  await countCheck(agrees ? "agreed" : "differed");
}
