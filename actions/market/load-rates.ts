import { RatesClient } from "~lib/messaging/rates-client";
import type { WorkerMessage } from "~lib/messaging/rates-port";
import { rateKey, type Failure, type Refusal } from "~lib/rates/types";
import { needsUser } from "~lib/scan/interruption";
import { Changes } from "~lib/util/changes";
import type { Creator } from "~lib/xingtu/creator";
import type { ListCall } from "~lib/xingtu/list-feed";

import { forgetFailures, idsWithStatus, recordResults, useCreators } from "~stores/creators";
import { useStatus } from "~stores/status";
import { shownCreators } from "~stores/market/screen";
import { useView } from "~stores/view";

const RESUME_WAIT_MS = 3000;

/** These two outlive a visit, as the page and its list requests do. */
const heardCalls = new WeakSet<ListCall>();
let hasHadList = false;

/** Fills the store with rates from the worker, and keeps both sides agreed on a halt. */
export class RatesLoader {
  private readonly client: RatesClient;
  private readonly resumes = new Changes();
  private resumeCount = 0;
  private haltedAt = 0;
  private pauseTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly signal: AbortSignal) {
    this.client = new RatesClient((message) => this.receive(message), signal);
  }

  loadShown(): void {
    const { window } = useView.getState();
    this.client.show(window, idsWithStatus(shownCreators(), window, "loading"));
  }

  enqueue(creators: Creator[]): void {
    const { window } = useView.getState();
    this.client.enqueue(window, idsWithStatus(creators, window, "loading"));
  }

  recall(creators: Creator[]): void {
    const { window } = useView.getState();
    this.client.send({ type: "recall", window, ids: idsWithStatus(creators, window, "loading") });
  }

  dropBacklog(): void {
    this.client.dropBacklog();
  }

  get isUnpaced(): boolean {
    return this.client.isUnpaced;
  }

  awaitTurn(since: number, signal: AbortSignal): Promise<void> {
    return this.client.awaitTurn(since, signal);
  }

  async retry(ids: string[]): Promise<void> {
    await this.resume();
    const { window } = useView.getState();
    forgetFailures(new Set(ids.map((id) => rateKey(window, id))));
    // Not only while on screen: a scan may be waiting for them.
    this.client.enqueue(window, ids);
  }

  /** Waits for the worker's word, so that a refusal still on its way is not taken for a new one. */
  async resume(): Promise<void> {
    if (!useCreators.getState().halt) return;
    const before = this.resumeCount;
    this.client.send({ type: "resume" });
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
    this.client.send({ type: "refused", refusal });
    if (needsUser(refusal.failure)) this.halt(refusal.failure);
  }

  private noteList({ startedAt }: ListCall): void {
    const { halt } = useCreators.getState();
    // A request that was already out at the halt proves nothing.
    if (halt && startedAt < this.haltedAt) return;
    if (!hasHadList) this.client.send({ type: "pageLoaded" });
    else if (halt && halt !== "captcha" && !useStatus.getState().job)
      this.client.send({ type: "resume" });
    hasHadList = true;
  }

  private halt(cause: Failure): void {
    const { window } = useView.getState();
    if (!useCreators.getState().halt) this.haltedAt = performance.now();
    useCreators.setState({ halt: cause });
    const waiting = idsWithStatus(shownCreators(), window, "loading");
    recordResults(waiting.map((id) => [rateKey(window, id), { failure: cause }]));
  }

  private pause(until: number): void {
    useCreators.setState({ pausedUntil: until });
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(
      () => useCreators.setState({ pausedUntil: undefined }),
      until - Date.now(),
    );
  }

  private receive(message: WorkerMessage): void {
    switch (message.type) {
      case "results":
        return recordResults(message.results);
      case "halted":
        return this.halt(message.cause);
      case "paused":
        return this.pause(message.until);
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
