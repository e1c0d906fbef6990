import type { WorkerMessage } from "~lib/messaging/rates-port";
import { MAX_IN_FLIGHT, PACES, REQUEST_TIMEOUT_MS } from "~lib/rates/pace";
import {
  splitRateKey,
  type Failure,
  type RateKey,
  type Refusal,
  type Reply,
} from "~lib/rates/types";
import { needsUser } from "~lib/scan/interruption";
import type { RatesRequest } from "~lib/xingtu/rates-api";

import type { AnswerCache } from "./cache";
import { newProgress, type Policy, type Progress } from "./policy";
import type { Tab } from "./tab";

/** A request that nobody waits for may run this long: its answer is cheaper than asking again. */
const UNWANTED_GRACE_MS = 1500;
const CANCELLED = "cancelled";

export interface Halt {
  cause: Failure;
  at: number;
  tabIds: (number | undefined)[];
}

interface Flight {
  controller: AbortController;
  startedAt: number;
  carrier: Tab | undefined;
}

interface Dependencies {
  policy: Policy;
  cache: Pick<AnswerCache, "get" | "set">;
  request: (origin: string, request: RatesRequest, signal: AbortSignal) => Promise<Reply>;
  /** `isUrgent` when losing the change with the worker could send the site an unwanted request. */
  onStateChange: (isUrgent: boolean) => void;
}

/** The one queue for all tabs: who goes next, and when. */
export class Scheduler {
  halt: Halt | undefined;
  private readonly tabs = new Set<Tab>();
  private readonly flights = new Map<RateKey, Flight>();
  private readonly progress = new Map<RateKey, Progress>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private announcedPause = 0;

  constructor(private readonly dependencies: Dependencies) {}

  add(tab: Tab): void {
    this.tabs.add(tab);
  }

  remove(tab: Tab): void {
    this.tabs.delete(tab);
    for (const { carrier, controller } of this.flights.values()) {
      if (carrier === tab) controller.abort(CANCELLED);
    }
    this.run();
  }

  /** Answers from the cache at once, and puts the rest in the queue, if one is given. */
  want(tab: Tab, keys: RateKey[], queue: "shown" | "backlog" | undefined): void {
    if (queue === "shown") tab.shown = new Set();
    for (const key of keys) {
      const answer = this.dependencies.cache.get(key);
      if (answer) tab.deliver(key, answer);
      else if (queue) tab[queue].add(key);
    }
    tab.flush();
    this.run();
  }

  /** The site refused a tab's own page. */
  noteRefusal(refusal: Refusal): void {
    const { failure } = refusal;
    const cause = needsUser(failure)
      ? failure
      : this.dependencies.policy.pushback.noteRequestToWait(refusal);
    if (cause) this.haltAll(cause);
    this.run();
  }

  resume(): void {
    if (!this.halt) return;
    this.halt = undefined;
    this.dependencies.policy.reset();
    this.dependencies.onStateChange(true);
    this.broadcast({ type: "resumed" });
  }

  broadcast(message: WorkerMessage): void {
    for (const tab of this.tabs) tab.post(message);
  }

  /** Starts whatever may start now, and sets a timer for what comes next. */
  run(): void {
    clearTimeout(this.timer);
    if (this.halt) this.turnAway(this.halt.cause);
    this.announcePause();
    const wakeAt = Math.min(this.cancelUnwanted(), this.grantTurns(), this.startRequests());
    if (wakeAt < Infinity)
      this.timer = setTimeout(() => this.run(), Math.min(wakeAt - Date.now(), 60_000));
  }

  private isWanted(key: RateKey): boolean {
    return [...this.tabs].some((tab) => tab.wants(key));
  }

  private haltAll(cause: Failure): void {
    if (this.halt && (needsUser(this.halt.cause) || !needsUser(cause))) return;
    this.halt = { cause, at: Date.now(), tabIds: [...this.tabs].map(({ info }) => info.id) };
    this.dependencies.onStateChange(true);
    this.turnAway(cause, true);
  }

  private turnAway(cause: Failure, evenIfIdle = false): void {
    this.progress.clear();
    for (const tab of this.tabs) {
      if (!evenIfIdle && !tab.turn && tab.shown.size + tab.backlog.size === 0) continue;
      tab.flush();
      tab.shown.clear();
      tab.backlog.clear();
      tab.turn = undefined;
      tab.post({ type: "halted", cause });
    }
  }

  private announcePause(): void {
    const { pacer } = this.dependencies.policy;
    if (!pacer.isPaused || pacer.state.pausedUntil === this.announcedPause) return;
    this.announcedPause = pacer.state.pausedUntil;
    this.dependencies.onStateChange(true);
    this.broadcast({ type: "paused", until: this.announcedPause });
  }

  private cancelUnwanted(): number {
    let wakeAt = Infinity;
    for (const [key, { controller, startedAt }] of this.flights) {
      if (this.isWanted(key)) continue;
      if (Date.now() >= startedAt + UNWANTED_GRACE_MS) controller.abort(CANCELLED);
      else wakeAt = Math.min(wakeAt, startedAt + UNWANTED_GRACE_MS);
    }
    for (const key of this.progress.keys()) if (!this.isWanted(key)) this.progress.delete(key);
    return wakeAt;
  }

  private grantTurns(): number {
    const { pacer } = this.dependencies.policy;
    const waiting = [...this.tabs].flatMap((tab) => (tab.turn ? [{ tab, ...tab.turn }] : []));
    for (const { tab, ticket, since } of waiting.sort((a, b) => a.since - b.since)) {
      if (Date.now() < pacer.nextTurnAt(since)) return pacer.nextTurnAt(since);
      pacer.noteTurn();
      tab.turn = undefined;
      tab.post({ type: "turn", ticket, isUnpaced: PACES[pacer.pace].pageGapMs === 0 });
      this.dependencies.onStateChange(false);
    }
    return Infinity;
  }

  private startRequests(): number {
    const { pacer, transport } = this.dependencies.policy;
    while (this.flights.size < (transport.isProbing ? 1 : MAX_IN_FLIGHT)) {
      const next = this.pickNext();
      if (typeof next === "number") return next;
      if (Date.now() < pacer.nextRequestAt()) return pacer.nextRequestAt();
      void this.fly(next.tab, next.key);
    }
    return Infinity;
  }

  /**
   * Shown pages go before backlogs, and within each, retries go last, so that a short outage does
   * not use up anyone's tries. With nobody ready, gives the time when somebody will be.
   */
  private pickNext(): { tab: Tab; key: RateKey } | number {
    let wakeAt = Infinity;
    for (const queue of ["shown", "backlog"] as const) {
      let retry: { tab: Tab; key: RateKey } | undefined;
      for (const tab of this.tabs) {
        for (const key of tab[queue]) {
          if (this.flights.has(key)) continue;
          const notBefore = this.progress.get(key)?.notBefore ?? 0;
          if (notBefore === 0) return { tab, key };
          if (notBefore <= Date.now()) retry ??= { tab, key };
          else wakeAt = Math.min(wakeAt, notBefore);
        }
      }
      if (retry) return retry;
    }
    return wakeAt;
  }

  private async fly(tab: Tab, key: RateKey): Promise<void> {
    const { policy, cache, request, onStateChange } = this.dependencies;
    const progress = this.progress.get(key) ?? newProgress();
    const endpoint = progress.nextEndpoint ?? policy.endpoints.state.preferred;
    // The worker's cookies are those of the ordinary profile, which may be another login.
    const via = tab.info.isIncognito ? "tab" : policy.transport.state.via;
    const controller = new AbortController();
    this.flights.set(key, {
      controller,
      startedAt: Date.now(),
      carrier: via === "tab" ? tab : undefined,
    });
    policy.pacer.noteRequest();
    // Tabs take turns.
    if (this.tabs.delete(tab)) this.tabs.add(tab);

    const timeout = setTimeout(() => controller.abort(), REQUEST_TIMEOUT_MS);
    const asked = { endpoint, ...splitRateKey(key) };
    const { signal } = controller;
    const reply = await (via === "tab"
      ? tab.fetch(asked, signal)
      : request(tab.info.origin, asked, signal));
    clearTimeout(timeout);
    this.flights.delete(key);

    if (signal.reason !== CANCELLED) {
      const { result, halt } = policy.decide(key, progress, endpoint, via, reply);
      if (result) {
        if ("figures" in result) cache.set(key, result);
        for (const waiting of this.tabs) if (waiting.wants(key)) waiting.deliver(key, result);
        this.progress.delete(key);
      } else {
        this.progress.set(key, progress);
      }
      if (halt) this.haltAll(halt);
      onStateChange(false);
    }
    this.run();
  }
}
