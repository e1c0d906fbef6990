import { logError } from "~lib/errors/log";
import type { Setup } from "~lib/library/setup";
import { Interruption } from "~lib/scan/interruption";
import type { Site } from "~lib/scan/page-turner";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";

import { idsWithStatus, useCreators } from "~stores/creators";
import {
  hasScanToContinue,
  isGathered,
  readCollection,
  retryableCreators,
} from "~stores/market/collection";
import { useScan } from "~stores/market/scan";
import { notify, setJob, useStatus } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import { setupOf } from "~stores/setup";
import { commitDrafts } from "~stores/view";
import { useMarketView } from "~stores/market/view";
import { Gatherer, saySearchChanged, type Trigger } from "./gatherer";
import type { RatesLoader } from "./rates-loader";
import { taskFor, type Task } from "./task";
import { untickDeparted } from "./untick-departed";

/** Runs one job at a time: gathers the range if need be, then does the task. */
export class Jobs {
  private readonly gatherer: Gatherer;
  private stopper = new AbortController();
  /** What 继续 completes. */
  private interrupted: Task | undefined;
  /** The set-up at the latest list request. What the user has set since is meant for that list. */
  private asked: { callId?: number; setup?: Setup } = {};

  constructor(
    private readonly site: Site,
    private readonly loader: RatesLoader,
    private readonly visit: AbortSignal,
    defaults: Promise<Partial<Setup> | undefined>,
  ) {
    this.gatherer = new Gatherer(site, loader, visit, defaults);
    const unsubscribe = useScreen.subscribe(({ searchKey, list }, before) => {
      if (searchKey !== before.searchKey) this.beginSearch(searchKey);
      else if (list && list !== before.list) this.gatherer.checkList(list);
    });
    onAbort(visit, unsubscribe);
    onAbort(
      visit,
      site.changes.subscribe(() => {
        this.noteRequest();
        this.followHand();
      }),
    );
  }

  start(task: Task): void {
    this.run((signal) => this.perform(task, "ifNeeded", signal));
  }

  scanAnew(): void {
    this.run((signal) => this.perform({}, "anew", signal));
  }

  /** 继续: lifts a halt, and finishes an unfinished scan along with its task. */
  continueScan(trigger: Trigger = "continue"): void {
    this.run(async (signal) => {
      const hasScan = hasScanToContinue();
      await this.loader.resume();
      const { hasResults, loading } = readCollection();
      const { waiting } = useScan.getState();
      if (hasScan)
        await this.perform(this.interrupted ?? (waiting ? taskFor(waiting) : {}), trigger, signal);
      // The halt met 重试失败, and whoever failed in it is still to be asked.
      else if (hasResults && loading > 0) await this.perform({}, trigger, signal);
    });
  }

  reuseLast(): void {
    if (useStatus.getState().job) return;
    useStatus.setState({ notice: undefined });
    this.gatherer.reuseLast();
  }

  retryFailed(): void {
    this.run(async (signal) => {
      const creators = retryableCreators();
      const { period } = useMarketView.getState();
      setJob({ phase: "retrying" });
      await this.loader.retry(idsWithStatus(creators, period, "failed"));

      const hasEnded = (): boolean =>
        Boolean(useCreators.getState().halt) ||
        idsWithStatus(creators, period, "loading").length === 0;
      await this.site.changes.until(hasEnded, signal).finally(() => this.loader.dropBacklog());
    });
  }

  stop(): void {
    if (useStatus.getState().job?.phase === "scanning") setJob({ phase: "stopping" });
    this.stopper.abort(new Interruption("stopped"));
  }

  private beginSearch(searchKey: string | undefined): void {
    this.interrupted = undefined;
    const phase = useStatus.getState().job?.phase;
    if (phase === "confirming" || phase === "retrying") this.stop();
    this.noteRequest();
    this.gatherer.beginSearch(searchKey, this.asked.setup);
  }

  private noteRequest(): void {
    const callId = this.site.calls().at(-1)?.id;
    if (callId !== this.asked.callId) this.asked = { callId, setup: setupOf(useMarketView) };
  }

  private followHand(): void {
    if (this.gatherer.followHand() && !useCreators.getState().halt)
      this.continueScan("turnedByHand");
  }

  /** A job is for the search on screen or on its way there, never for one that is made later. */
  private searchesAskedFor(): (string | undefined)[] {
    const { searchKey, rivalKeys, isSettled, list } = useScreen.getState();
    const onTheWay = isSettled && list ? [] : this.site.calls().map((call) => call.searchKey);
    return [searchKey, ...rivalKeys, ...onTheWay];
  }

  private run(work: (signal: AbortSignal) => Promise<void>): void {
    if (useStatus.getState().job) return;
    this.stopper = new AbortController();
    const signal = AbortSignal.any([this.stopper.signal, this.visit]);
    useStatus.setState({ job: { phase: "preparing" }, notice: undefined });
    void work(signal)
      .catch((error: unknown) => {
        if (signal.aborted) return;
        logError("scan", error);
        notify("error", t("unexpected", { detail: String(error) }));
      })
      .finally(() => this.visit.aborted || setJob(undefined));
  }

  private async perform(task: Task, trigger: Trigger, signal: AbortSignal): Promise<void> {
    const searches = this.searchesAskedFor();
    if (!commitDrafts(useMarketView) || (task.check && !(await task.check()))) return;
    await this.gatherer.prepare(trigger, signal);
    if (!searches.includes(this.site.searchKey())) return void saySearchChanged();
    if (trigger === "ifNeeded") task.setUp?.();

    const { pages } = useScan.getState();
    const needsScan = trigger !== "ifNeeded" || !isGathered();
    const onBegin = (): void => {
      this.interrupted = task;
      useScan.setState({ waiting: task.output });
    };
    if (needsScan && !(await this.gatherer.gather(trigger, onBegin, signal))) return;
    signal.throwIfAborted();
    const hasReadPages = useScan.getState().pages !== pages && !useScan.getState().isReused;
    useScan.setState({ isScanned: true });
    if (!readCollection().unfinished) {
      this.interrupted = undefined;
      useScan.setState({ waiting: undefined });
    }
    if (!needsScan) this.gatherer.saveRange();
    // The boxes may have been edited during the scan.
    if (commitDrafts(useMarketView)) await task.finish?.();
    // Not before the task: with no tick left, an export would hold everybody.
    if (hasReadPages) untickDeparted();
  }
}
