import { askIfPossible } from "~lib/messaging/ask";
import { estimateSeconds, type PaceName } from "~lib/rates/pace";
import { causeOf, Interruption, needsUser, type StopCause } from "~lib/scan/interruption";
import type { Site } from "~lib/scan/page-turner";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import { revealRows } from "~lib/xingtu/grid";
import { STALLED_MS } from "~lib/xingtu/screen";

import { forgetExpired, forgetFailures, idsWithStatus, useCreators } from "~stores/creators";
import { currentScope, readCollection, retryableCreators } from "~stores/market/collection";
import { NOTHING_SCANNED, useScan } from "~stores/market/scan";
import { notify, setJob, useStatus } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import { commitDrafts, useView } from "~stores/view";
import type { RatesLoader } from "./load-rates";
import { restoreScan } from "./keep-scan";
import { Scanner } from "./scan";

const PAGES_TO_CONFIRM = 50;
const CREATORS_TO_CONFIRM = 1000;
const RENDER_WAIT_MS = 2000;

/** What the user wants done with the range. */
export interface Task {
  /** Runs before any scan; `false` calls the job off. */
  check?: () => Promise<boolean>;
  finish?: () => void | Promise<void>;
}

/** Trying again at once would end the same way, so the task is done with what there is. */
function isFinal(cause: StopCause): boolean {
  return cause === "tierLimit" || cause === "noPager";
}

/** Chrome does not freeze a hidden tab that holds a lock. The work goes on without one too. */
function keepTabAwake<T>(work: Promise<T>): Promise<T> {
  navigator.locks.request("sces-scan", { mode: "shared" }, () => work).catch(() => undefined);
  return work;
}

/** Runs one job at a time: gathers the range if need be, then does the task. */
export class Jobs {
  private readonly scanner: Scanner;
  private stopper = new AbortController();
  private restoring: Promise<void> | undefined;
  /** What 继续 completes. */
  private interrupted: Task = {};

  constructor(
    private readonly site: Site,
    private readonly loader: RatesLoader,
    private readonly visit: AbortSignal,
  ) {
    this.scanner = new Scanner(site, loader, visit);
    const unsubscribe = useScreen.subscribe(({ searchKey }, before) => {
      if (searchKey !== before.searchKey) this.beginSearch(searchKey);
    });
    onAbort(visit, unsubscribe);
  }

  start(task: Task): void {
    this.run((signal) => this.perform(task, false, signal));
  }

  /** 继续: lifts a halt, and finishes an unfinished scan along with its task. */
  carryOn(): void {
    this.run(async (signal) => {
      const isUnfinished = readCollection().unfinished !== undefined;
      await this.loader.resume();
      if (isUnfinished) await this.perform(this.interrupted, true, signal);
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

  confirm(): void {
    if (useStatus.getState().job?.phase === "confirming") setJob({ phase: "preparing" });
  }

  stop(): void {
    if (useStatus.getState().job?.phase === "scanning") setJob({ phase: "stopping" });
    this.stopper.abort(new Interruption("stopped"));
  }

  private beginSearch(searchKey: string | undefined): void {
    this.interrupted = {};
    this.scanner.forgetHome();
    const phase = useStatus.getState().job?.phase;
    if (phase === "confirming" || phase === "retrying") this.stop();
    useScan.setState(NOTHING_SCANNED);
    useStatus.setState({ notice: undefined });
    useView.setState({ mode: "page", ticks: new Set() });
    if (!useCreators.getState().halt) forgetFailures();
    forgetExpired();
    this.restoring = searchKey === undefined ? undefined : restoreScan(searchKey, this.loader);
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

  private async perform(task: Task, isContinuing: boolean, signal: AbortSignal): Promise<void> {
    if (!commitDrafts() || (task.check && !(await task.check()))) return;
    await this.awaitList(signal);
    await this.restoring;
    forgetExpired();

    const { isComplete, unfinished, pageCount } = readCollection();
    const takesWhatThereIs = unfinished && unfinished !== "reloaded" && pageCount > 0;
    const needsScan = isContinuing || !(takesWhatThereIs || (isComplete && !unfinished));
    if (needsScan && !(await this.gather(task, isContinuing, signal))) return;
    signal.throwIfAborted();
    useScan.setState({ isScanned: true });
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

  /** Whether the task may now be done. */
  private async gather(task: Task, isConfirmed: boolean, signal: AbortSignal): Promise<boolean> {
    const { searchKey, list, rivalKeys } = useScreen.getState();
    if (searchKey === undefined || (!list && readCollection().pageCount === 0)) {
      notify("error", t("cannotScan"));
      return false;
    }
    const pace = (await askIfPossible("readPace", {})) ?? "standard";
    if (!isConfirmed) await this.awaitConfirmation(pace, signal);
    if (!needsUser(useCreators.getState().halt)) await this.loader.resume();

    const scope = currentScope();
    const cause = await keepTabAwake(this.scanner.scan(searchKey, pace, signal).catch(causeOf));
    const shownKey = useScreen.getState().searchKey;
    if (cause === "searchChanged" || shownKey !== searchKey) {
      // Two searches had the same first page, and the first turn has told them apart.
      if (shownKey !== searchKey && rivalKeys.some((key) => key === shownKey))
        return this.gather(task, true, signal);
      notify("warning", t("searchChanged"));
      return false;
    }
    if (!cause || (cause === "stopped" && readCollection().isComplete)) return !cause;
    useScan.setState({ stop: { cause, scope } });
    this.interrupted = task;
    return isFinal(cause);
  }

  private async awaitConfirmation(pace: PaceName, signal: AbortSignal): Promise<void> {
    const { size, pageCount, hasAllPages, creators, loading } = readCollection();
    if (hasAllPages ? loading <= CREATORS_TO_CONFIRM : size.pages <= PAGES_TO_CONFIRM) return;
    const seconds = estimateSeconds(
      pace,
      size.pages - pageCount,
      size.creators - creators.length + loading,
    );
    setJob({ phase: "confirming", size, seconds });
    await this.site.changes.until(() => useStatus.getState().job?.phase !== "confirming", signal);
  }
}
