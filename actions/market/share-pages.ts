import { askIfPossible } from "~lib/messaging/ask";
import { onAbort } from "~lib/util/abort";
import type { ListPage } from "~lib/xingtu/list-api";
import type { ListFeed } from "~lib/xingtu/list-feed";
import { useStatus } from "~stores/status";

/** Records the figures of the pages that the user turns, so that shortlists show them too. */
export function sharePages(feed: ListFeed, signal: AbortSignal): void {
  const shared = new WeakSet<ListPage>();
  const share = (): void => {
    for (const { list } of feed.calls) {
      if (!list || shared.has(list)) continue;
      shared.add(list);
      // A scan records its own pages as it saves them.
      if (useStatus.getState().job?.phase !== "scanning") void askIfPossible("recordPage", list);
    }
  };
  onAbort(signal, feed.changes.subscribe(share));
  share();
}
