import { askTwice, isOrphaned } from "~lib/messaging/ask";
import { followStamp } from "~lib/messaging/follow-stamp";
import { RATES_STAMP } from "~lib/messaging/stamp";
import type { RateKey } from "~lib/rates/types";
import { createQueue } from "~lib/util/queue";

import { recordResults, useCreators } from "~stores/creators";

/** Takes what the cache has for these keys, or for all that the page holds, where that is later. */
export async function recallRates(
  keys: RateKey[] = [...useCreators.getState().rates.keys()],
): Promise<void> {
  if (keys.length > 0) recordResults((await askTwice("readCachedRates", { keys })) ?? []);
}

/** Shows the rates that a refresh or a detail page reads again in another tab. */
export function followRates(signal: AbortSignal): void {
  const inOrder = createQueue();
  let seen: unknown;
  async function follow(): Promise<void> {
    if (signal.aborted || isOrphaned()) return;
    // Reading a large scan's rates is too slow to do at every focus.
    const { [RATES_STAMP]: latest } = await chrome.storage.local.get(RATES_STAMP);
    if (latest === seen) return;
    seen = latest;
    await recallRates();
  }
  followStamp(RATES_STAMP, () => void inOrder(follow), signal);
}
