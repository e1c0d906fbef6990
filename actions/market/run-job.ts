import { askIfPossible } from "~lib/messaging/ask";
import { closeIfLast } from "~lib/scan/coverage";
import { causeOf, Interruption, needsTurningByHand, needsUser } from "~lib/scan/interruption";
import type { Site } from "~lib/scan/page-turner";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import { revealRows } from "~lib/xingtu/grid";
import type { ListPage } from "~lib/xingtu/list-api";
import { STALLED_MS } from "~lib/xingtu/screen";

import {
  forgetExpired,
  forgetFailures,
  forgetUnconfirmed,
  idsWithStatus,
  useCreators,
} from "~stores/creators";
import {
  currentLimit,
  currentScope,
  isGathered,
  nextMissingPage,
  readCollection,
  retryableCreators,
} from "~stores/market/collection";
import { recordPage, useScan } from "~stores/market/scan";
import { notify, setJob, useStatus } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import { commitDrafts, useView } from "~stores/view";
import { awaitConfirmation } from "./confirm-scan";
import type { RatesLoader } from "./load-rates";
import { KeptScan } from "./reuse-scan";
import { markShortPagesStale, Scanner } from "./scan";
import { gatherTurnedPage, isTurnedByHand } from "./turn-by-hand";

const RENDER_WAIT_MS = 2000;

/** What the user wants done with the range. */
export interface Task {
  /** Runs before any scan; `false` calls the job off. */
  check?: () => Promise<boolean>;
  finish?: () => void | Promise<void>;
}

/** `goOn` is 继续 that nobody pressed: it reads no page a second time. */
type Manner = "ifNeeded" | "carryOn" | "goOn" | "anew";

/** Chrome does not freeze a hidden tab that holds a lock. The work goes on without one too. */
function keepTabAwake<T>(work: Promise<T>): Promise<T> {
  navigator.locks.request("sces-scan", { mode: "shared" }, () => work).catch(() => undefined);
  return work;
}

/** Runs one job at a time: gathers the range if need be, then does the task. */
export class Jobs {
  private readonly scanner: Scanner;
  private stopper = new AbortController();
  private kept: KeptScan | undefined;
  private scannedSinceCall = 0;
  /** What 继续 completes. */
  private interrupted: Task = {};

  constructor(
    private readonly site: Site,
    private readonly loader: RatesLoader,
    private readonly visit: AbortSignal,
  ) {
    this.scanner = new Scanner(site, loader, visit);
    const unsubscribe = useScreen.subscribe(({ searchKey, list }, before) => {
      if (searchKey !== before.searchKey) this.beginSearch(searchKey);
      else if (list && list !== before.list) this.checkList(list);
    });
    onAbort(visit, unsubscribe);
    onAbort(
      visit,
      site.changes.subscribe(() => this.followHand()),
    );
    onAbort(visit, () => {
      this.kept?.close();
      // The stores pass to the next visit, while a job of this one may still be waiting for a reply.
      this.kept = undefined;
    });
  }

  start(task: Task): void {
    this.run((signal) => this.perform(task, "ifNeeded", signal));
  }

  scanAnew(): void {
    this.run((signal) => this.perform({}, "anew", signal));
  }

  /** 继续: lifts a halt, and finishes an unfinished scan along with its task. */
  carryOn(manner: Manner = "carryOn"): void {
    this.run(async (signal) => {
      const isUnfinished = readCollection().unfinished !== undefined;
      await this.loader.resume();
      if (isUnfinished) await this.perform(this.interrupted, manner, signal);
    });
  }

  retryFailed(): void {
    this.run(async (signal) => {
      const creators = retryableCreators();
      const { window } = useView.getState();
      setJob({ phase: "retrying" });
      await this.loader.retry(idsWithStatus(creators, window, "failed"));

      const hasEnded = (): boolean =>
        Boolean(useCreators.getState().halt) ||
        idsWithStatus(creators, window, "loading").length === 0;
      await this.site.changes.until(hasEnded, signal).finally(() => this.loader.dropBacklog());
    });
  }

  stop(): void {
    if (useStatus.getState().job?.phase === "scanning") setJob({ phase: "stopping" });
    this.stopper.abort(new Interruption("stopped"));
  }

  private beginSearch(searchKey: string | undefined): void {
    this.kept?.close();
    this.interrupted = {};
    this.scanner.forgetHome();
    const phase = useStatus.getState().job?.phase;
    if (phase === "confirming" || phase === "retrying") this.stop();
    useStatus.setState({ notice: undefined });
    useView.setState({ mode: "page", ticks: new Set() });
    if (!useCreators.getState().halt) forgetFailures();
    forgetExpired();
    this.kept = searchKey === undefined ? undefined : new KeptScan(searchKey, this.loader);
  }

  private checkList(list: ListPage): void {
    const phase = useStatus.getState().job?.phase;
    const isNamed = Boolean(this.site.searchKey());
    const isGathering =
      phase === "scanning" ||
      phase === "stopping" ||
      (isNamed && isTurnedByHand() && !useScan.getState().pages.has(list.page));
    if (!isGathering && !this.scanner.hasLoaded(list)) this.kept?.checkAgainst(list);
  }

  private followHand(): void {
    if (!isTurnedByHand()) return;
    const page = gatherTurnedPage(this.site, this.scannedSinceCall);
    if (!page) return;
    this.loader.enqueue(page.creators);
    this.kept?.keeper().keep();
    if (nextMissingPage() === undefined && !useCreators.getState().halt) this.carryOn("goOn");
  }

  private run(work: (signal: AbortSignal) => Promise<void>): void {
    if (useStatus.getState().job) return;
    this.stopper = new AbortController();
    const signal = AbortSignal.any([this.stopper.signal, this.visit]);
    useStatus.setState({ job: { phase: "preparing" }, notice: undefined });
    void work(signal)
      .catch((error: unknown) => {
        if (!signal.aborted) notify("error", t("unexpected", { detail: String(error) }));
      })
      .finally(() => this.visit.aborted || setJob(undefined));
  }

  private async perform(task: Task, manner: Manner, signal: AbortSignal): Promise<void> {
    if (!commitDrafts() || (task.check && !(await task.check()))) return;
    await this.awaitList(signal);
    await this.kept?.restored;
    this.kept?.setAsideIfOld();
    forgetExpired();
    if (manner !== "anew" && !isGathered()) await this.kept?.catchUp();
    this.visit.throwIfAborted();

    const needsScan = manner !== "ifNeeded" || !isGathered();
    if (needsScan && !(await this.gather(task, manner, signal))) return;
    signal.throwIfAborted();
    useScan.setState({ isScanned: true });
    if (!needsScan) this.keepRange();
    // The boxes may have been edited during the scan.
    if (commitDrafts()) await task.finish?.();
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

  /** The range 当前页 turns no page, so its page joins the saved scan here. */
  private keepRange(): void {
    const { list } = useScreen.getState();
    if (list && currentLimit() === "current" && !useScan.getState().pages.has(list.page))
      recordPage(closeIfLast(list, list.total, this.site.pager.lastPage()));
    const keeper = this.kept?.keeper();
    // The last rates of a scan that was broken off may have come since.
    if (currentLimit() === Infinity && !readCollection().unfinished) keeper?.end(undefined, false);
    else keeper?.keep();
  }

  /** Whether the task may now be done. */
  private async gather(task: Task, manner: Manner, signal: AbortSignal): Promise<boolean> {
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
    this.interrupted = task;
    this.scannedSinceCall = site.calls().at(-1)?.id ?? 0;
    const scan = this.scanner.scan({ searchKey, pace, isAnew }, signal);
    const cause = await keepTabAwake(scan.catch(causeOf));
    if (cause === "searchChanged" || kept !== this.kept) {
      keeper.end("searchChanged", false);
      // Two searches had the same first page, and the first turn has told them apart.
      if (kept !== this.kept && rivalKeys.some((key) => key === site.searchKey())) {
        await this.kept?.restored;
        this.scanner.setHome(list?.page);
        return this.gather(task, "goOn", signal);
      }
      notify("warning", t("searchChanged"));
      return false;
    }
    const isWhole = !cause || (cause === "stopped" && readCollection().isComplete);
    if (!isWhole) useScan.setState({ stop: { cause, scope } });
    if (needsTurningByHand(cause)) useView.setState({ mode: "page" });
    const limit = currentLimit();
    // The stop belongs to the page that was left, so the status line would not name it.
    if (limit === "current" && cause === "pageTurned") notify("warning", t("pageLeft"));
    const isPart = typeof limit !== "number" || limit < useScan.getState().pages.size;
    keeper.end(readCollection().unfinished, isPart);
    this.keepRange();
    // Past the tier limit, trying again would end the same way.
    return !cause || cause === "tierLimit";
  }
}
