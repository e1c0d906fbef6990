import { Interruption } from "~lib/scan/interruption";
import type { Site } from "~lib/scan/page-turner";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";

import { idsWithStatus, useCreators } from "~stores/creators";
import { isGathered, readCollection, retryableCreators } from "~stores/market/collection";
import { useScan } from "~stores/market/scan";
import { notify, setJob, useStatus } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import { commitDrafts } from "~stores/view";
import { useMarketView } from "~stores/market/view";
import { Gatherer, type Trigger } from "./gatherer";
import type { RatesLoader } from "./rates-loader";

/** What the user wants done with the range. */
export interface Task {
  /** Runs before any scan; `false` calls the job off. */
  check?: () => Promise<boolean>;
  finish?: () => void | Promise<void>;
}

/** Runs one job at a time: gathers the range if need be, then does the task. */
export class Jobs {
  private readonly gatherer: Gatherer;
  private stopper = new AbortController();
  /** What 继续 completes. */
  private interrupted: Task = {};

  constructor(
    private readonly site: Site,
    private readonly loader: RatesLoader,
    private readonly visit: AbortSignal,
  ) {
    this.gatherer = new Gatherer(site, loader, visit);
    const unsubscribe = useScreen.subscribe(({ searchKey, list }, before) => {
      if (searchKey !== before.searchKey) this.beginSearch(searchKey);
      else if (list && list !== before.list) this.gatherer.checkList(list);
    });
    onAbort(visit, unsubscribe);
    onAbort(
      visit,
      site.changes.subscribe(() => this.followHand()),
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
      const isUnfinished = readCollection().unfinished !== undefined;
      await this.loader.resume();
      if (isUnfinished) await this.perform(this.interrupted, trigger, signal);
    });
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
    this.interrupted = {};
    const phase = useStatus.getState().job?.phase;
    if (phase === "confirming" || phase === "retrying") this.stop();
    this.gatherer.beginSearch(searchKey);
  }

  private followHand(): void {
    if (this.gatherer.followHand() && !useCreators.getState().halt)
      this.continueScan("turnedByHand");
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

  private async perform(task: Task, trigger: Trigger, signal: AbortSignal): Promise<void> {
    if (!commitDrafts(useMarketView) || (task.check && !(await task.check()))) return;
    await this.gatherer.prepare(trigger, signal);

    const needsScan = trigger !== "ifNeeded" || !isGathered();
    const onBegin = (): void => void (this.interrupted = task);
    if (needsScan && !(await this.gatherer.gather(trigger, onBegin, signal))) return;
    signal.throwIfAborted();
    useScan.setState({ isScanned: true });
    if (!needsScan) this.gatherer.saveRange();
    // The boxes may have been edited during the scan.
    if (commitDrafts(useMarketView)) await task.finish?.();
  }
}
