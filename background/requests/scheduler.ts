import { logError } from "~lib/errors/log";
import type { WorkerMessage } from "~lib/messaging/site-port";
import { MAX_IN_FLIGHT, REQUEST_TIMEOUT_MS } from "~lib/rates/pace";
import type { Refusal } from "~lib/rates/types";
import { needsUser } from "~lib/scan/interruption";
import type { Answer, Question } from "~lib/xingtu/question";
import { resourceOf } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";

import type { AnswerCache } from "./cache";
import { steadyNow } from "./clock";
import { Halts } from "./halts";
import type { Decision, Policy } from "./policy";
import { Queue, type Next } from "./queue";
import { CANCELLED, type Sender } from "./sender";
import type { Tab } from "./tab";

/** A request that nobody waits for may run this long: its answer is cheaper than asking again. */
const UNWANTED_GRACE_MS = 1500;

interface Dependencies {
  policy: Policy;
  sender: Sender;
  cache: Pick<AnswerCache, "get" | "set">;
  /** Hears of each confirmed answer, unless it was for incognito tabs alone. */
  onAnswer: (key: Question, answer: Answer) => void;
  /** `isUrgent` when losing the change with the worker could send the site an unwanted request. */
  onStateChange: (isUrgent: boolean) => void;
}

/** Runs the one queue for all tabs: sends what may be sent, and hands out the results. */
export class Scheduler {
  readonly halts: Halts;
  private readonly queue: Queue;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly announcedPauses = new WeakMap<Tab, number>();

  constructor(private readonly dependencies: Dependencies) {
    this.queue = new Queue(dependencies.policy);
    this.halts = new Halts(this.queue.tabs, () => dependencies.onStateChange(true));
  }

  add(tab: Tab): void {
    this.queue.tabs.add(tab);
  }

  remove(tab: Tab): void {
    this.queue.tabs.delete(tab);
    for (const { madeBy, controller } of this.queue.open.values())
      if (madeBy === tab) controller.abort(CANCELLED);
    this.run();
  }

  /** Answers from the cache at once, and puts the rest in the queue, if one is given. */
  want(tab: Tab, keys: Question[], queue: "shown" | "backlog", freshSince?: number): void {
    if (queue === "shown") tab.shown = new Set();
    const queued = new Set<Resource>();
    for (const key of keys) {
      const answer = this.dependencies.cache.get(key);
      // One dated in the future was read before the clock was set back.
      if (answer && (!freshSince || (answer.at >= freshSince && answer.at <= Date.now()))) {
        tab.deliver(key, answer);
      } else {
        tab[queue].add(key);
        queued.add(resourceOf(key));
      }
    }
    tab.flush();
    for (const resource of queued) {
      const cause = !this.halts.cause && this.halts.whyOff(resource);
      if (cause) tab.switchOff(resource, cause);
    }
    this.run();
  }

  /** The site refused a tab's own page. */
  noteRefusal(refusal: Refusal): void {
    const { failure } = refusal;
    const cause = needsUser(failure)
      ? failure
      : this.dependencies.policy.pushback.noteRequestToWait(refusal);
    if (cause) this.halts.haltAll(cause);
    this.run();
  }

  noteFreshStart(tab: Tab): void {
    if (this.halts.mayBeLiftedBy(tab)) this.resume();
  }

  resume(): void {
    if (!this.halts.lift()) return;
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
    for (const { unconfirmed } of this.queue.dueRuns()) {
      if (!policy.states.checkFor(unconfirmed))
        this.apply(unconfirmed.resource, policy.release(unconfirmed));
    }
    const { cause } = this.halts;
    for (const tab of this.queue.tabs) if (cause && (tab.turn || tab.isWaiting)) tab.halt(cause);
    this.announcePause();
    const wakeAt = Math.min(
      this.cancelUnwanted(),
      this.grantTurns(),
      this.startRequests(),
      this.queue.nextSlowAt(),
    );
    if (wakeAt < Infinity)
      this.timer = setTimeout(() => this.run(), Math.ceil(Math.min(wakeAt - steadyNow(), 60_000)));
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
    for (const [key, { controller, startedAt }] of this.queue.open) {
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
      this.dependencies.onStateChange(!pacer.isUnpaced);
      tab.turn = undefined;
      tab.post({ type: "turn", ticket, isUnpaced: pacer.isUnpaced });
    }
    return Infinity;
  }

  private startRequests(): number {
    const { pacer } = this.dependencies.policy;
    while (this.queue.open.size < MAX_IN_FLIGHT) {
      const next = this.queue.pick();
      if (typeof next === "number") return next;
      if (steadyNow() < pacer.nextRequestAt()) return pacer.nextRequestAt();
      void this.send(next);
    }
    return Infinity;
  }

  private async send({ tab, key, progress, checks }: Next): Promise<void> {
    const { policy, sender, onStateChange } = this.dependencies;
    const attempt = policy.plan(key, progress, checks !== undefined);
    const { resource } = attempt;
    const controller = new AbortController();
    const madeBy = sender.asksForItself(tab, resource) ? tab : undefined;
    this.queue.open.set(checks ?? key, { resource, controller, startedAt: steadyNow(), madeBy });
    this.queue.sendToBack(tab);
    policy.pacer.noteRequest();
    if (resource.lane === "search") policy.pacer.noteTurn();
    // The next worker must know of this request, even if this one is stopped at once.
    onStateChange(!policy.pacer.isUnpaced);

    const timeout = setTimeout(() => controller.abort(), REQUEST_TIMEOUT_MS);
    try {
      const outcome = await sender.send(tab, attempt, controller.signal);
      if (controller.signal.reason === CANCELLED) return;
      if (!checks) this.queue.progress.set(key, progress);
      const decision = policy.decide(attempt, outcome);
      this.apply(resource, decision);
      if (decision.needsTab) tab.switchOff(resource, "noTab");
    } catch (error) {
      logError(`asking for ${resource.name}`, error);
      this.halts.switchOff(resource, "unexpected");
    } finally {
      clearTimeout(timeout);
      this.queue.open.delete(checks ?? key);
      // As between pages, the gap runs from the reply.
      if (resource.lane === "search") policy.pacer.noteTurn();
      onStateChange(false);
      this.run();
    }
  }

  private apply(resource: Resource, { results = [], halt, switchOff }: Decision): void {
    const { policy, cache, onAnswer } = this.dependencies;
    const tabs = [...this.queue.tabs];
    for (const [key, result] of results) {
      const wanting = tabs.filter((tab) => tab.wants(key));
      if ("value" in result && !result.isUnconfirmed) {
        cache.set(key, result);
        const isPrivate = tabs.some(({ info }) => info.isIncognito);
        if (!isPrivate || wanting.some(({ info }) => !info.isIncognito)) onAnswer(key, result);
      }
      for (const tab of wanting) tab.deliver(key, result);
      this.queue.progress.delete(key);
    }
    if (halt) this.halts.haltAll(halt);
    if (!switchOff) return;
    policy.pushback.forget(resource);
    this.halts.switchOff(resource, switchOff);
  }
}
