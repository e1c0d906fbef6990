import type { Setup } from "~lib/library/setup";
import { askTwice } from "~lib/messaging/ask";
import { onAbort } from "~lib/util/abort";

import { useMarketView } from "~stores/market/view";
import { applySetup, setupOf } from "~stores/setup";

export interface SetupFollower {
  restored: Promise<void>;
  /** For when a scan has been saved: until then there was nothing to store it with. */
  save: () => void;
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * Brings back what the user had set up for a saved search, and saves each change to it.
 * `defaults` is what the preferences put into the view, which may happen meanwhile, and
 * `atStart` what the view held when the search was asked for.
 */
export function followSetup(
  searchKey: string,
  defaults: Promise<Partial<Setup> | undefined>,
  signal: AbortSignal,
  atStart = setupOf(useMarketView),
): SetupFollower {
  let sent: Setup | undefined;
  let isStored: boolean | undefined;

  async function send(): Promise<void> {
    const setup = (sent = setupOf(useMarketView));
    isStored = await askTwice("saveSetup", { searchKey, setup });
  }

  async function restore(): Promise<void> {
    const [saved, preset] = await Promise.all([askTwice("readSetup", { searchKey }), defaults]);
    if (signal.aborted) return;
    // A user who was quicker than the worker keeps what they chose.
    const chosen = Object.entries(setupOf(useMarketView)).filter(([name, value]) =>
      [atStart, { ...atStart, ...preset }].every(
        (setup) => !same(value, setup[name as keyof Setup]),
      ),
    );
    isStored = saved !== undefined;
    if (saved) applySetup(useMarketView, { ...saved, ...Object.fromEntries(chosen) });
    const follow = (): void => void (same(setupOf(useMarketView), sent) || send());
    if (chosen.length > 0) void send();
    else sent = setupOf(useMarketView);
    onAbort(signal, useMarketView.subscribe(follow));
  }

  return { restored: restore(), save: () => void (sent && !isStored && !signal.aborted && send()) };
}
