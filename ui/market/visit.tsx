import { createRoot } from "react-dom/client";

import { isOrphaned } from "~lib/messaging/ask";
import { isWorkerOutdated } from "~lib/messaging/build";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import type { ListFeed } from "~lib/xingtu/list-feed";
import { findOtherToolbar } from "~lib/xingtu/other-copies";
import { findFallbackAnchor, findShown } from "~lib/xingtu/page";
import type { Screen, ScreenReader } from "~lib/xingtu/screen";
import { REPLACED, SELECTORS } from "~lib/xingtu/selectors";
import { watchScreen } from "~lib/xingtu/watch";
import { subscribeToStores } from "~stores/create-store";
import { startSession } from "~actions/market/session";
import { beginAdding } from "~stores/market/adding";
import { readShownRows, showsTable } from "~stores/market/collection";
import { useScreen } from "~stores/market/screen";
import { currentCriteria } from "~stores/narrowing";
import { useMarketView } from "~stores/market/view";

import { RateColumns } from "../columns/rate-columns";
import { StyleOverrides } from "../columns/style-overrides";
import { ErrorBoundary } from "../diagnosis/error-boundary";
import { MarketApp } from "./app";
import { hostOf, placeAbove } from "./host";
import { OlderCopyNotice, prepareReloadNotice } from "./notices";

const ORPHAN_CHECK_MS = 1000;
/** How long a page with no list at all may be taken to be still starting. */
const START_UP_MS = 3000;

/** What lasts as long as the page. */
interface MarketPage {
  feed: ListFeed;
  reader: ScreenReader;
  /** Aborted once another copy of the extension has turned up. */
  otherCopy: AbortSignal;
}

/** Everything that the extension adds to the market page, until `left` is aborted. */
export function visitMarket(page: MarketPage, container: Element, left: AbortSignal): void {
  const { feed, reader, otherCopy } = page;
  const stoodDown = new AbortController();
  const orphaned = new AbortController();
  const signal = AbortSignal.any([left, orphaned.signal, stoodDown.signal]);
  const startedAt = performance.now();
  const session = startSession(feed, signal);
  const columns = new RateColumns(session.actions.retryRow, beginAdding);
  const replaced = new StyleOverrides(REPLACED);
  const host = hostOf(container);
  const root = createRoot(container);
  const reloadNotice = prepareReloadNotice(t("orphaned"));

  function findAnchor({ grid, isSettled }: Screen): Element | undefined {
    if (typeof grid !== "string") return grid.root;
    const hasStarted =
      feed.calls.some((call) => call.startedAt > startedAt - START_UP_MS) ||
      performance.now() - startedAt >= START_UP_MS;
    return isSettled && hasStarted ? findFallbackAnchor() : undefined;
  }

  function draw(screen: Screen): void {
    const anchor = findAnchor(screen);
    if (anchor) placeAbove(anchor, host);
    const list = anchor?.matches(`${SELECTORS.grid}, table`) ? anchor : undefined;
    const hidden = showsTable() ? [list, findShown(SELECTORS.pager)] : [];
    replaced.apply(
      hidden
        .filter((element) => element instanceof HTMLElement)
        .map((element) => ({ element, style: { display: "none" } })),
    );
    if (typeof screen.grid === "string") columns.remove();
    else columns.draw(screen.grid, readShownRows(), currentCriteria(useMarketView));
  }

  /** Two copies would push each other from their place above the list for ever. */
  function standDown(otherToolbar: Element): void {
    stoodDown.abort();
    placeAbove(otherToolbar, host);
    root.render(<OlderCopyNotice />);
  }

  /** An old worker would leave rows loading and scans unsaved, so nothing is begun with it. */
  function askForReload(): void {
    if (signal.aborted) return;
    stoodDown.abort();
    root.render(prepareReloadNotice(`${t("updateIncomplete")}。`));
    const place = (screen: Screen): void => {
      const anchor = findAnchor(screen);
      if (anchor) placeAbove(anchor, host);
    };
    const placeAgain = watchScreen(feed, reader, place, left);
    setTimeout(placeAgain, START_UP_MS + 1);
  }

  const refresh = watchScreen(
    feed,
    reader,
    (screen) => {
      if (isOrphaned()) return orphaned.abort();
      const otherToolbar = findOtherToolbar(host);
      if (otherToolbar) return standDown(otherToolbar);
      session.follow(screen);
      draw(screen);
    },
    signal,
  );
  const unsubscribe = subscribeToStores(refresh);
  const startUp = setTimeout(refresh, START_UP_MS + 1);
  const orphanCheck = setInterval(() => isOrphaned() && orphaned.abort(), ORPHAN_CHECK_MS);
  root.render(
    <ErrorBoundary name="the market">
      <MarketApp actions={session.actions} />
    </ErrorBoundary>,
  );
  void isWorkerOutdated().then((isOutdated) => isOutdated && askForReload());

  onAbort(signal, () => {
    unsubscribe();
    clearTimeout(startUp);
    clearInterval(orphanCheck);
    columns.remove();
    replaced.apply([]);
  });
  onAbort(otherCopy, () => useScreen.setState({ hasOtherCopy: true }));
  onAbort(orphaned.signal, () => root.render(reloadNotice));
  onAbort(left, () => {
    root.unmount();
    host.remove();
  });
}
