import type { Site } from "~lib/scan/page-turner";
import type { Changes } from "~lib/util/changes";
import type { ListFeed } from "~lib/xingtu/list-feed";
import { sitePager } from "~lib/xingtu/pager";

import { shownCreators, useScreen } from "~stores/market/screen";
import type { RatesLoader } from "./rates-loader";

/** The market page as a scan sees it. */
export function connectSite(feed: ListFeed, loader: RatesLoader, changes: Changes): Site {
  function lastListAt(): number {
    return Math.max(0, ...feed.calls.map((call) => call.endedAt ?? call.startedAt));
  }

  function isLastListDrawn(): boolean {
    const { list } = useScreen.getState();
    return (
      list === feed.calls.at(-1)?.list &&
      shownCreators().length > 0 &&
      sitePager.activePage() === list?.page
    );
  }

  return {
    pager: sitePager,
    changes,
    calls: () => feed.calls,
    searchKey: () => useScreen.getState().searchKey,
    isSettled: () => useScreen.getState().isSettled,
    async awaitTurn(extraMs, signal) {
      const granted = loader.awaitTurn(lastListAt() + extraMs, signal);
      if (extraMs > 0 || !loader.isUnpaced) return granted;
      // The worker's reply comes only after the page is painted, which would add a tenth to each turn.
      await Promise.race([
        granted,
        changes.until(() => loader.isUnpaced && isLastListDrawn(), signal),
      ]);
    },
  };
}
