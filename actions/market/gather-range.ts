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
  isGathered,
  nextMissingPage,
  readCollection,
} from "~stores/market/collection";
import { recordPage, useScan } from "~stores/market/scan";
import { notify, useStatus } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import { useMarketView } from "~stores/market/view";
import { awaitConfirmation } from "./confirm-scan";
import type { RatesLoader } from "./load-rates";
import { KeptScan } from "./reuse-scan";
import { markShortPagesStale, Scanner } from "./scan";
import { gatherTurnedPage, isTurnedByHand } from "./turn-by-hand";

const RENDER_WAIT_MS = 2000;

/** `goOn` is 继续 that nobody pressed: it reads no page a second time. */
export type Manner = "ifNeeded" | "carryOn" | "goOn" | "anew";

/** Chrome does not freeze a hidden tab that holds a lock. The work goes on without one too. */
function keepTabAwake<T>(work: Promise<T>): Promise<T> {
  navigator.locks.request("sces-scan", { mode: "shared" }, () => work).catch(() => undefined);
  return work;
}

/** Gets the range of the search on screen: from a saved scan, by scanning, or as the user turns. */
export class Gatherer {
  private readonly scanner: Scanner;
  private kept: KeptScan | undefined;
  private scannedSinceCall = 0;

  constructor(
    private readonly site: Site,
    private readonly loader: RatesLoader,
    private readonly visit: AbortSignal,
  ) {
    this.scanner = new Scanner(site, loader, visit);
    onAbort(visit, () => {
      this.kept?.close();
      // The stores pass to the next visit, while a job of this one may still be waiting for a reply.
      this.kept = undefined;
    });
  }

  beginSearch(searchKey: string | undefined): void {
    this.kept?.close();
    this.scanner.forgetHome();
    useStatus.setState({ notice: undefined });
    useMarketView.setState({ mode: "page", ticks: new Set() });
    if (!useCreators.getState().halt) forgetFailures();
    forgetExpired();
    this.kept = searchKey === undefined ? undefined : new KeptScan(searchKey, this.loader);
  }

  checkList(list: ListPage): void {
    const phase = useStatus.getState().job?.phase;
    const isNamed = Boolean(this.site.searchKey());
    const isGathering =
      phase === "scanning" ||
      phase === "stopping" ||
      (isNamed && isTurnedByHand() && !useScan.getState().pages.has(list.page));
    if (!isGathering && !this.scanner.hasLoaded(list)) this.kept?.checkAgainst(list);
  }

  /** Whether the user has just turned to the last page that was missing. */
  followHand(): boolean {
    const page = isTurnedByHand() && gatherTurnedPage(this.site, this.scannedSinceCall);
    if (!page) return false;
    this.loader.enqueue(page.creators);
    this.kept?.keeper().keep();
    return nextMissingPage() === undefined;
  }

  /** Waits for the list, and takes up whatever is saved of its search. */
  async prepare(manner: Manner, signal: AbortSignal): Promise<void> {
    await this.awaitList(signal);
    await this.kept?.restored;
    this.kept?.setAsideIfOld();
    forgetExpired();
    if (manner !== "anew" && !isGathered()) await this.kept?.catchUp();
    this.visit.throwIfAborted();
  }

  /** Whether the range may now be used. */
  async gather(manner: Manner, onBegin: () => void, signal: AbortSignal): Promise<boolean> {
    const { kept, site } = this;
    const { searchKey, list, rivalKeys } = useScreen.getState();
    if (!kept || searchKey === undefined || (!list && readCollection().pageCount === 0)) {
      notify("error", t("cannotScan"));
      return false;
    }
    const isAnew = manner === "anew";
    const pace = (await askIfPossible("readPace", {})) ?? "standard";
    if (manner === "ifNeeded" || isAnew)
      await awaitConfirmation(pace, isAnew, site.changes, signal);
    if (!needsUser(useCreators.getState().halt)) await this.loader.resume();
    if (kept !== this.kept) return false;
    if (isAnew) {
      kept.setAside();
      forgetFailures();
    } else if (manner === "carryOn") markShortPagesStale();
    if (manner !== "ifNeeded") forgetUnconfirmed();

    const scope = currentScope();
    const keeper = kept.keeper();
    keeper.begin(rivalKeys.some((key) => key !== searchKey));
    onBegin();
    this.scannedSinceCall = site.calls().at(-1)?.id ?? 0;
    const scan = this.scanner.scan({ searchKey, pace, isAnew }, signal);
    const cause = await keepTabAwake(scan.catch(causeOf));
    if (cause === "searchChanged" || kept !== this.kept) {
      keeper.end("searchChanged", false);
      // Two searches had the same first page, and the first turn has told them apart.
      if (kept !== this.kept && rivalKeys.some((key) => key === site.searchKey())) {
        await this.kept?.restored;
        this.scanner.setHome(list?.page);
        return this.gather("goOn", onBegin, signal);
      }
      notify("warning", t("searchChanged"));
      return false;
    }
    const isWhole = !cause || (cause === "stopped" && readCollection().isComplete);
    if (!isWhole) useScan.setState({ stop: { cause, scope } });
    if (needsTurningByHand(cause)) useMarketView.setState({ mode: "page" });
    const limit = currentLimit();
    // The stop belongs to the page that was left, so the status line would not name it.
    if (limit === "current" && cause === "pageTurned") notify("warning", t("pageLeft"));
    const isPart = typeof limit !== "number" || limit < useScan.getState().pages.size;
    keeper.end(readCollection().unfinished, isPart);
    this.keepRange();
    // Past the tier limit, trying again would end the same way.
    return !cause || cause === "tierLimit";
  }

  /** The range 当前页 turns no page, so its page joins the saved scan here. */
  keepRange(): void {
    const { list } = useScreen.getState();
    if (list && currentLimit() === "current" && !useScan.getState().pages.has(list.page))
      recordPage(closeIfLast(list, list.total, this.site.pager.lastPage()));
    const keeper = this.kept?.keeper();
    // The last rates of a scan that was broken off may have come since.
    if (currentLimit() === Infinity && !readCollection().unfinished) keeper?.end(undefined, false);
    else keeper?.keep();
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
