import { SiteClient } from "~lib/messaging/site-client";
import type { WorkerMessage } from "~lib/messaging/site-port";
import { rateKey, type Failure, type Figures, type RateKey, type Refusal } from "~lib/rates/types";
import { needsUser } from "~lib/scan/interruption";
import { Changes } from "~lib/util/changes";
import type { Creator } from "~lib/xingtu/creator";
import type { ListCall } from "~lib/xingtu/list-feed";
import { asRateResult, type Result } from "~lib/xingtu/question";

import { forgetFailures, idsWithStatus, recordResults, useCreators } from "~stores/creators";
import { useStatus } from "~stores/status";
import { shownCreators } from "~stores/market/screen";
import { useMarketView } from "~stores/market/view";

const RESUME_WAIT_MS = 3000;

/** These two outlive a visit, as the page and its list requests do. */
const heardCalls = new WeakSet<ListCall>();
let hasHadList = false;

function unanswered(creators: Creator[]): RateKey[] {
  const { period } = useMarketView.getState();
  return idsWithStatus(creators, period, "loading").map((id) => rateKey(period, id));
}

/** Fills the store with rates from the worker, and keeps both sides agreed on a halt. */
export class RatesLoader {
  private readonly client: SiteClient;
  private readonly resumes = new Changes();
  private resumeCount = 0;
  private haltedAt = 0;
  private hold: Promise<unknown> | undefined;
  private pauseTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly signal: AbortSignal) {
    this.client = new SiteClient((message) => this.receive(message), signal);
  }

  loadShown(): void {
    this.client.show(this.hold ? [] : unanswered(shownCreators()));
  }

  holdShownUntil(end: Promise<unknown>): void {
    this.hold = end;
    void end.finally(() => {
      if (this.hold === end) this.hold = undefined;
      if (!this.signal.aborted) this.loadShown();
    });
  }

  enqueue(creators: Creator[]): void {
    this.client.enqueue(unanswered(creators));
  }

  dropBacklog(): void {
    this.client.dropBacklog();
  }

  get isUnpaced(): boolean {
    return this.client.isUnpaced;
  }

  /** `since` is by `performance.now`. */
  awaitTurn(since: number, signal: AbortSignal): Promise<void> {
    return this.client.awaitTurn(since, signal);
  }

  async retry(ids: string[]): Promise<void> {
    await this.resume();
    const { period } = useMarketView.getState();
    const keys = ids.map((id) => rateKey(period, id));
    forgetFailures(new Set(keys));
    // Not only while on screen: a scan may be waiting for them.
    this.client.enqueue(keys);
  }

  /** Waits for the worker's word, so that a refusal still on its way is not taken for a new one. */
  async resume(): Promise<void> {
    if (!useCreators.getState().halt) return;
    const before = this.resumeCount;
    this.client.tell({ type: "resume" });
    await this.resumes.until(() => this.resumeCount > before, this.signal, RESUME_WAIT_MS);
  }

  /** What the site answers the page tells on the account as a whole. */
  hearCalls(calls: ListCall[]): void {
    for (const call of calls) {
      if (call.phase !== "done" || heardCalls.has(call)) continue;
      heardCalls.add(call);
      if (call.refusal) this.reportRefusal(call.refusal);
      else this.noteList(call);
    }
  }

  reportRefusal(refusal: Refusal): void {
    this.client.tell({ type: "refused", refusal });
    if (needsUser(refusal.failure)) this.halt(refusal.failure);
  }

  private noteList({ startedAt }: ListCall): void {
    const { halt } = useCreators.getState();
    // A request that was already out at the halt proves nothing.
    if (halt && startedAt < this.haltedAt) return;
    if (!hasHadList) this.client.tell({ type: "freshStart" });
    else if (halt && halt !== "captcha" && !useStatus.getState().job)
      this.client.tell({ type: "resume" });
    hasHadList = true;
  }

  private halt(cause: Failure): void {
    if (!useCreators.getState().halt) this.haltedAt = performance.now();
    useCreators.setState({ halt: cause });
    recordResults(unanswered(shownCreators()).map((key) => [key, { failure: cause }]));
  }

  private pause(forMs: number): void {
    useCreators.setState({ pausedUntil: performance.now() + forMs });
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(() => useCreators.setState({ pausedUntil: undefined }), forMs);
  }

  private receive(message: WorkerMessage): void {
    switch (message.type) {
      case "results":
        // A result is of its question's kind, and this page asks for rates alone.
        return recordResults(
          (message.results as [RateKey, Result<Figures>][]).map(([key, result]) => [
            key,
            asRateResult(result),
          ]),
        );
      case "switchedOff":
        if (message.cause !== "noTab" && message.kinds.includes("30")) this.halt(message.cause);
        return;
      case "halted":
        return this.halt(message.cause);
      case "paused":
        return this.pause(message.forMs);
      case "storageFull":
        return useCreators.setState({ isStorageFull: true });
      case "resumed":
        if (useCreators.getState().halt) {
          useCreators.setState({ halt: undefined });
          forgetFailures();
        }
        this.resumeCount++;
        return this.resumes.announce();
    }
  }
}
