import { explainError } from "~lib/errors/explain";
import type { Setup } from "~lib/library/setup";
import { ask } from "~lib/messaging/ask";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";

import { useMarketView } from "~stores/market/view";
import { notify } from "~stores/status";
import { followTicks } from "../follow-ticks";
import { followSetup } from "./follow-setup";
import type { RatesLoader } from "./rates-loader";
import { SearchScans } from "./search-scans";

export interface OpenSearch {
  scans: SearchScans;
  /** Its set-up, ticks and scans are on the page. */
  restored: Promise<unknown>;
}

/** Takes up whatever is saved of the search on screen, and saves what follows until `signal`. */
export function openSearch(
  searchKey: string,
  loader: RatesLoader,
  defaults: Promise<Partial<Setup> | undefined>,
  signal: AbortSignal,
  setupWhenAsked?: Setup,
): OpenSearch {
  const setup = followSetup(searchKey, defaults, signal, setupWhenAsked);
  const ticks = followTicks(
    useMarketView,
    {
      exchange(changes) {
        const send = (): Promise<string[] | undefined> =>
          ask("changeTicks", { searchKey, changes });
        return send().catch(send);
      },
      onUnsaved: (error) => notify("error", t("ticksUnsaved", { cause: explainError(error) })),
    },
    signal,
  );
  const scans = new SearchScans(searchKey, () => {
    setup.save();
    void ticks.sync();
  });
  onAbort(signal, () => scans.close());
  // The set-up names the period, whose rates the shown page and the scan are to have.
  loader.holdShownUntil(setup.restored);
  return {
    scans,
    restored: Promise.all([ticks.restored, setup.restored.then(() => scans.restore())]),
  };
}
