import type { Setup } from "~lib/library/setup";
import { askIfPossible } from "~lib/messaging/ask";
import { closeIfLast } from "~lib/scan/coverage";
import { causeOf, needsTurningByHand, needsUser } from "~lib/scan/interruption";
import type { Site } from "~lib/scan/page-turner";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import { revealRows } from "~lib/xingtu/grid";
import type { ListPage } from "~lib/xingtu/list-api";
import { STALLED_MS } from "~lib/xingtu/screen";

import { forgetExpired, forgetFailures, forgetUnconfirmed, useCreators } from "~stores/creators";
import {
  currentLimit,
  currentScope,
  hasBrokenOffRescan,
  isGathered,
  nextMissingPage,
  readCollection,
} from "~stores/market/collection";
import { recordPage, useScan } from "~stores/market/scan";
import { notify, useStatus } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import { useMarketView } from "~stores/market/view";
import { awaitConfirmation } from "./confirm-scan";
import { recallRates } from "./follow-rates";
import type { RatesLoader } from "./rates-loader";
import { openSearch, type OpenSearch } from "./open-search";
import { markShortPagesStale, Scanner } from "./scanner";
import { gatherTurnedPage, isTurnedByHand } from "./turn-by-hand";

const RENDER_WAIT_MS = 2000;

/** `turnedByHand` is 继续 that nobody pressed: it reads no page a second time. */
export type Trigger = "ifNeeded" | "continue" | "turnedByHand" | "anew";

/** Chrome does not freeze a hidden tab that holds a lock. The work goes on without one too. */
function keepTabAwake<T>(work: Promise<T>): Promise<T> {
  navigator.locks.request("sces-scan", { mode: "shared" }, () => work).catch(() => undefined);
  return work;
}

export function saySearchChanged(): false {
  notify("warning", t("searchChanged"));
  return false;
}

/** Gets the range of the search on screen: from a saved scan, by scanning, or as the user turns. */
export class Gatherer {
  private readonly scanner: Scanner;
  private search: OpenSearch | undefined;
  private searchEnd = new AbortController();
  private scannedSinceCall = 0;

  constructor(
    private readonly site: Site,
    private readonly loader: RatesLoader,
    private readonly visit: AbortSignal,
    private readonly defaults: Promise<Partial<Setup> | undefined>,
  ) {
    this.scanner = new Scanner(site, loader, visit);
    onAbort(visit, () => {
      this.searchEnd.abort();
      // The stores pass to the next visit, while a job of this one may still be waiting for a reply.
      this.search = undefined;
    });
  }

  beginSearch(searchKey: string | undefined, setupWhenAsked?: Setup): void {
    this.searchEnd.abort();
    this.searchEnd = new AbortController();
    this.scanner.forgetHome();
    useStatus.setState({ notice: undefined });
    useMarketView.setState({ mode: "page", ticks: new Set() });
    if (!useCreators.getState().halt) forgetFailures();
    forgetExpired();
    this.search =
      searchKey === undefined
        ? undefined
        : openSearch(searchKey, this.loader, this.defaults, this.searchEnd.signal, setupWhenAsked);
  }

  /** 沿用上次结果. */
  reuseLast(): void {
    if (useScan.getState().aside?.isWhole) this.search?.scans.swap();
  }

  checkList(list: ListPage): void {
    const phase = useStatus.getState().job?.phase;
    const isNamed = Boolean(this.site.searchKey());
    const isGathering =
      phase === "scanning" ||
      phase === "stopping" ||
      (isNamed && isTurnedByHand() && !useScan.getState().pages.has(list.page));
    if (!isGathering && !this.scanner.hasLoaded(list)) this.search?.scans.checkAgainst(list);
  }

  /** Whether the user has just turned to the last page that was missing. */
  followHand(): boolean {
    const page = isTurnedByHand() && gatherTurnedPage(this.site, this.scannedSinceCall);
    if (!page) return false;
    this.loader.enqueue(page.creators);
    this.search?.scans.saver().savePages();
    return nextMissingPage() === undefined;
  }

  /** Waits for the list, and takes up whatever is saved of its search. */
  async prepare(trigger: Trigger, signal: AbortSignal): Promise<void> {
    await this.awaitList(signal);
    await this.search?.restored;
    this.search?.scans.dropIfOld();
    forgetExpired();
    if (trigger !== "anew" && !isGathered()) await this.search?.scans.catchUp();
    await this.search?.scans.recalled;
    this.visit.throwIfAborted();
  }

  /** Whether the range may now be used. */
  async gather(trigger: Trigger, onBegin: () => void, signal: AbortSignal): Promise<boolean> {
    const { search, site } = this;
    const { searchKey, list, rivalKeys } = useScreen.getState();
    if (!search || searchKey === undefined || (!list && readCollection().pageCount === 0)) {
      notify("error", t("cannotScan"));
      return false;
    }
    const isAnew = trigger === "anew";
    const [pace = "standard"] = await Promise.all([askIfPossible("readPace", {}), recallRates()]);
    if (trigger === "ifNeeded" || isAnew)
      await awaitConfirmation(pace, isAnew, site.changes, signal);
    if (!needsUser(useCreators.getState().halt)) await this.loader.resume();
    if (search !== this.search) return saySearchChanged();
    const { scans } = search;
    if (isAnew) scans.beginAnew();
    if (trigger === "continue") {
      if (hasBrokenOffRescan()) scans.swap();
      markShortPagesStale();
    }
    // Whoever failed may have failed in the trouble that ended the last scan.
    const asksAgain = isAnew || trigger === "continue" || useScan.getState().stop;
    if (asksAgain && !useCreators.getState().halt) forgetFailures();
    if (trigger !== "ifNeeded") forgetUnconfirmed();

    const scope = currentScope();
    const saver = scans.saver();
    saver.begin(rivalKeys.some((key) => key !== searchKey));
    onBegin();
    this.scannedSinceCall = site.calls().at(-1)?.id ?? 0;
    const scan = this.scanner.scan({ searchKey, pace, isAnew }, signal);
    const cause = await keepTabAwake(scan.catch(causeOf));
    if (cause === "searchChanged" || search !== this.search) {
      saver.end("searchChanged", false);
      // Two searches had the same first page, and the first turn has told them apart.
      if (search !== this.search && rivalKeys.some((key) => key === site.searchKey())) {
        await this.search?.restored;
        this.scanner.setHome(list?.page);
        return this.gather("turnedByHand", onBegin, signal);
      }
      return saySearchChanged();
    }
    const isWhole = !cause || (cause === "stopped" && readCollection().isComplete);
    if (!isWhole) useScan.setState({ stop: { cause, scope } });
    if (needsTurningByHand(cause)) useMarketView.setState({ mode: "page" });
    const limit = currentLimit();
    // The stop belongs to the page that was left, so the status line would not name it.
    const isPageLeft = limit === "current" && cause === "pageTurned";
    if (isPageLeft) notify("warning", t("pageLeft"));
    // Past the tier limit, trying again would end the same way.
    const goesAhead = !cause || cause === "tierLimit";
    if (goesAhead || isPageLeft) useScan.setState({ waiting: undefined });
    const isPart = typeof limit !== "number" || limit < useScan.getState().pages.size;
    saver.end(readCollection().unfinished, isPart);
    this.saveRange();
    scans.settle(cause);
    return goesAhead;
  }

  /** The range 当前页 turns no page, so its page joins the saved scan here. */
  saveRange(): void {
    const { list } = useScreen.getState();
    if (list && currentLimit() === "current" && !useScan.getState().pages.has(list.page))
      recordPage(closeIfLast(list, list.total, this.site.pager.lastPage()));
    const saver = this.search?.scans.saver();
    // The last rates of a scan that was broken off may have come since.
    if (currentLimit() === Infinity && !readCollection().unfinished) saver?.end(undefined, false);
    else saver?.savePages();
  }

  private async awaitList(signal: AbortSignal): Promise<void> {
    const { changes, isSettled } = this.site;
    await changes.until(isSettled, signal, STALLED_MS);
    const { list, rows } = useScreen.getState();
    if (list || !rows.includes("waiting")) return;
    // Only nicknames tell racing lists apart, and the site renders none below the fold.
    revealRows();
    await changes.until(() => useScreen.getState().list, signal, RENDER_WAIT_MS);
  }
}
