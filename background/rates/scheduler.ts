import type { WorkerMessage } from "~lib/messaging/rates-port";
import { MAX_IN_FLIGHT, PACES, REQUEST_TIMEOUT_MS } from "~lib/rates/pace";
import { isProfileKey, type Question } from "~lib/rates/questions";
import type { Failure, Refusal } from "~lib/rates/types";
import { needsUser } from "~lib/scan/interruption";

import type { AnswerCache } from "./cache";
import { steadyNow } from "./clock";
import type { Courier } from "./courier";
import type { Decision, Policy } from "./policy";
import { Queue, type FlightKey, type Next } from "./queue";
import type { Tab } from "./tab";

/** A request that nobody waits for may run this long: its answer is cheaper than asking again. */
const UNWANTED_GRACE_MS = 1500;
const CAPTCHA_HALT_MS = 10 * 60_000;
const CANCELLED = "cancelled";

export interface Halt {
  cause: Failure;
  at: number;
  /** The tabs whose user has been told of it. */
  tabIds: (number | undefined)[];
}

interface Flight {
  controller: AbortController;
  startedAt: number;
  carrier: Tab | undefined;
}

interface Dependencies {
  policy: Policy;
  courier: Courier;
  cache: Pick<AnswerCache, "get" | "set">;
  /** `isUrgent` when losing the change with the worker could send the site an unwanted request. */
  onStateChange: (isUrgent: boolean) => void;
}

/** Runs the one queue for all tabs: sends what may be sent, and hands out the results. */
export class Scheduler {
  halt: Halt | undefined;
  private readonly flights = new Map<FlightKey, Flight>();
  private readonly queue: Queue;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly announcedPauses = new WeakMap<Tab, number>();

  constructor(private readonly dependencies: Dependencies) {
    this.queue = new Queue(dependencies.policy, this.flights);
  }

  add(tab: Tab): void {
    this.queue.tabs.add(tab);
  }

  remove(tab: Tab): void {
    this.queue.tabs.delete(tab);
    for (const { carrier, controller } of this.flights.values()) {
      if (carrier === tab) controller.abort(CANCELLED);
    }
    this.run();
  }

  /** Answers from the cache at once, and puts the rest in the queue, if one is given. */
  want(
    tab: Tab,
    keys: Question[],
    queue: "shown" | "backlog" | undefined,
    skipsCache = false,
  ): void {
    if (queue === "shown") tab.shown = new Set();
    for (const key of keys) {
      const answer = !skipsCache && !isProfileKey(key) && this.dependencies.cache.get(key);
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

  /** Starting anew is how users get past a halt; but opening another tab has solved no captcha. */
  noteFreshStart({ info }: Tab): void {
    const { halt } = this;
    const isUnsolved = halt?.cause === "captcha" && steadyNow() - halt.at < CAPTCHA_HALT_MS;
    if (!isUnsolved || halt.tabIds.includes(info.id)) return this.resume();
    // An extension page is about to be told, and has no other way to carry on.
    if (info.origin !== undefined) return;
    halt.tabIds.push(info.id);
    this.dependencies.onStateChange(true);
  }

  resume(): void {
    if (!this.halt) return;
    this.halt = undefined;
    this.dependencies.policy.reset();
    this.dependencies.onStateChange(true);
    this.broadcast({ type: "resumed" });
  }

  broadcast(message: WorkerMessage): void {
    for (const tab of this.queue.tabs) tab.post(message);
  }

  /** Starts whatever may start now, and sets a timer for what comes next. */
  run(): void {
    const { policy } = this.dependencies;
    clearTimeout(this.timer);
    for (const { doubts } of this.queue.dueRuns())
      if (!policy.witnessOf(doubts)) this.carryOut(policy.release(doubts));
    if (this.halt) this.turnAway(this.halt.cause);
    this.announcePause();
    const wakeAt = Math.min(
      this.cancelUnwanted(),
      this.grantTurns(),
      this.startRequests(),
      this.queue.nextStragglerAt(),
    );
    if (wakeAt < Infinity)
      this.timer = setTimeout(() => this.run(), Math.ceil(Math.min(wakeAt - steadyNow(), 60_000)));
  }

  private haltAll(cause: Failure): void {
    if (this.halt && (needsUser(this.halt.cause) || !needsUser(cause))) return;
    this.halt = { cause, at: steadyNow(), tabIds: [...this.queue.tabs].map(({ info }) => info.id) };
    this.dependencies.onStateChange(true);
    this.turnAway(cause, true);
  }

  private turnAway(cause: Failure, evenIfIdle = false): void {
    for (const tab of this.queue.tabs)
      if (evenIfIdle || tab.turn || tab.isWaiting) tab.turnAway({ type: "halted", cause });
  }

  private announcePause(): void {
    const { pacer } = this.dependencies.policy;
    const { pausedUntil } = pacer.state;
    if (!pacer.isPaused) return;
    for (const tab of this.queue.tabs) {
      if (this.announcedPauses.get(tab) === pausedUntil) continue;
      this.announcedPauses.set(tab, pausedUntil);
      this.dependencies.onStateChange(true);
      tab.post({ type: "paused", forMs: pausedUntil - steadyNow() });
    }
  }

  private cancelUnwanted(): number {
    this.queue.forgetUnwanted();
    let wakeAt = Infinity;
    for (const [key, { controller, startedAt }] of this.flights) {
      if (this.queue.isWanted(key)) continue;
      if (steadyNow() >= startedAt + UNWANTED_GRACE_MS) controller.abort(CANCELLED);
      else wakeAt = Math.min(wakeAt, startedAt + UNWANTED_GRACE_MS);
    }
    return wakeAt;
  }

  private grantTurns(): number {
    const { pacer } = this.dependencies.policy;
    const waiting = [...this.queue.tabs].flatMap((tab) => (tab.turn ? [{ tab, ...tab.turn }] : []));
    for (const { tab, ticket, since } of waiting.sort((a, b) => a.since - b.since)) {
      if (steadyNow() < pacer.nextTurnAt(since)) return pacer.nextTurnAt(since);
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
      const next = this.queue.pick();
      if (typeof next === "number") return next;
      if (steadyNow() < pacer.nextRequestAt()) return pacer.nextRequestAt();
      void this.fly(next);
    }
    return Infinity;
  }

  private async fly({ tab, key, progress, checks }: Next): Promise<void> {
    const { policy, courier, onStateChange } = this.dependencies;
    const attempt = policy.plan(key, progress, checks !== undefined);
    const controller = new AbortController();
    const carrier = courier.carriesItsOwn(tab) ? tab : undefined;
    this.flights.set(checks ?? key, { controller, startedAt: steadyNow(), carrier });
    policy.pacer.noteRequest();
    this.queue.sendToBack(tab);

    const timeout = setTimeout(() => controller.abort(), REQUEST_TIMEOUT_MS);
    const outcome = await courier.send(tab, attempt.request, controller.signal);
    clearTimeout(timeout);
    this.flights.delete(checks ?? key);

    if (controller.signal.reason !== CANCELLED) {
      if (!checks) this.queue.progress.set(key, progress);
      const decision = policy.decide(attempt, outcome);
      this.carryOut(decision);
      if (decision.needsTab) tab.turnAway({ type: "noTab" });
      onStateChange(false);
    }
    this.run();
  }

  private carryOut({ results = [], halt }: Decision): void {
    for (const [key, result] of results) {
      if (!isProfileKey(key) && "figures" in result && !result.isUnconfirmed)
        this.dependencies.cache.set(key, result);
      for (const tab of this.queue.tabs) if (tab.wants(key)) tab.deliver(key, result);
      this.queue.progress.delete(key);
    }
    if (halt) this.haltAll(halt);
  }
}
