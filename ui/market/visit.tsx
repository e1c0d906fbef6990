import { createRoot } from "react-dom/client";

import { isOrphaned } from "~lib/messaging/ask";
import { onAbort } from "~lib/util/abort";
import type { ListFeed } from "~lib/xingtu/list-feed";
import { findFallbackAnchor, findShown } from "~lib/xingtu/page";
import type { Screen, ScreenReader } from "~lib/xingtu/screen";
import { REPLACED, SELECTORS } from "~lib/xingtu/selectors";
import { watchScreen } from "~lib/xingtu/watch";
import { subscribeToStores } from "~stores/create-store";
import { startSession } from "~actions/market/visit";
import { readShownRows, showsTable } from "~stores/market/collection";
import { currentCriteria } from "~stores/narrowing";

import { RateColumns } from "../columns/rate-columns";
import { StyleOverrides } from "../columns/style-overrides";
import { MarketApp } from "./app";
import { createHost } from "./host";
import { prepareReloadNotice } from "./reload-notice";

const ORPHAN_CHECK_MS = 1000;
/** How long a page with no list at all may be taken to be still starting. */
const START_UP_MS = 3000;

/** Everything that the extension adds to the market page, until `left` is aborted. */
export function visitMarket(feed: ListFeed, reader: ScreenReader, left: AbortSignal): void {
  const orphaned = new AbortController();
  const signal = AbortSignal.any([left, orphaned.signal]);
  const startedAt = performance.now();
  const session = startSession(feed, signal);
  const columns = new RateColumns(session.actions.retryRow);
  const replaced = new StyleOverrides(REPLACED);
  const { host, shadow } = createHost();
  const root = createRoot(shadow);
  const reloadNotice = prepareReloadNotice();

  function findAnchor({ grid, isSettled }: Screen): Element | undefined {
    if (typeof grid !== "string") return grid.root;
    const hasStarted =
      feed.calls.some((call) => call.startedAt > startedAt - START_UP_MS) ||
      performance.now() - startedAt >= START_UP_MS;
    return isSettled && hasStarted ? findFallbackAnchor() : undefined;
  }

  function draw(screen: Screen): void {
    const anchor = findAnchor(screen);
    if (anchor && anchor.previousElementSibling !== host) anchor.before(host);
    const list = anchor?.matches(`${SELECTORS.grid}, table`) ? anchor : undefined;
    const hidden = showsTable() ? [list, findShown(SELECTORS.pager)] : [];
    replaced.apply(
      hidden
        .filter((element) => element instanceof HTMLElement)
        .map((element) => ({ element, style: { display: "none" } })),
    );
    if (typeof screen.grid === "string") columns.remove();
    else columns.draw(screen.grid, readShownRows(), currentCriteria());
  }

  const refresh = watchScreen(
    feed,
    reader,
    (screen) => {
      if (isOrphaned()) return orphaned.abort();
      session.follow(screen);
      draw(screen);
    },
    signal,
  );
  const unsubscribe = subscribeToStores(refresh);
  const startUp = setTimeout(refresh, START_UP_MS + 1);
  const orphanCheck = setInterval(() => isOrphaned() && orphaned.abort(), ORPHAN_CHECK_MS);
  root.render(<MarketApp actions={session.actions} />);

  onAbort(signal, () => {
    unsubscribe();
    clearTimeout(startUp);
    clearInterval(orphanCheck);
    columns.remove();
    replaced.apply([]);
  });
  onAbort(orphaned.signal, () => root.render(reloadNotice));
  onAbort(left, () => {
    root.unmount();
    host.remove();
  });
}
