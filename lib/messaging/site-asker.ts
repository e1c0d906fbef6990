import { recordFacts } from "~lib/creators/fact-store";
import { logError } from "~lib/errors/log";
import type { Failure } from "~lib/rates/types";
import { splitQuestion, type NoAnswer, type Question, type Result } from "~lib/xingtu/question";
import { factsOf, resourceOf } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";

import { SiteClient } from "./site-client";
import type { WorkerMessage } from "./site-port";

export type LaneCounts = Record<Resource["lane"], number>;

interface AskerOptions {
  freshSince: number | undefined;
  liftsHalt: boolean;
  onHalt: (cause: Failure) => void;
  onNotStored: (error: unknown) => void;
}

/** An extension page's questions, each as a promise that resolves once its answer is stored. */
export class SiteAsker {
  /** Questions that the site, not the cache, has settled. */
  readonly requested: LaneCounts = { creator: 0, search: 0 };
  readonly waiting: LaneCounts = { creator: 0, search: 0 };
  /** How many answers with content each resource has given. */
  readonly answered = new Map<Resource, number>();
  /** Resolves when all that has arrived is stored and handed out. */
  handedOut: Promise<void> = Promise.resolve();
  private pausedUntil = 0;
  private readonly client: SiteClient;
  private readonly startedAt = Date.now();
  private readonly results = new Map<Question, Promise<Result>>();
  private readonly resolvers = new Map<Question, (result: Result) => void>();
  private readonly switchedOff = new Map<string, NoAnswer>();
  private readonly unsent: Question[] = [];
  private hasSent = false;

  constructor(
    private readonly options: AskerOptions,
    signal: AbortSignal,
  ) {
    this.client = new SiteClient((message) => this.receive(message), signal, options.freshSince);
  }

  get isPaused(): boolean {
    return performance.now() < this.pausedUntil;
  }

  ask(key: Question): Promise<Result> {
    const result = this.results.get(key) ?? this.request(key);
    this.results.set(key, result);
    return result;
  }

  /** The next `ask` of a settled question goes to the worker again. */
  forget(key: Question): void {
    if (!this.resolvers.has(key)) this.results.delete(key);
  }

  private request(key: Question): Promise<Result> {
    const failure = this.switchedOff.get(splitQuestion(key).kind);
    if (failure) return Promise.resolve({ failure, isDropped: true });
    this.waiting[resourceOf(key).lane]++;
    if (this.unsent.push(key) === 1) queueMicrotask(() => this.sendUnsent());
    return new Promise((resolve) => this.resolvers.set(key, resolve));
  }

  /** Searches are slow, so what is asked at the same moment goes before them. */
  private sendUnsent(): void {
    if (!this.hasSent && this.options.liftsHalt) this.client.tell({ type: "freshStart" });
    this.hasSent = true;
    const rank = (key: Question): number => Number(resourceOf(key).lane === "search");
    this.client.enqueue(this.unsent.splice(0).sort((a, b) => rank(a) - rank(b)));
  }

  private receive(message: WorkerMessage): void {
    switch (message.type) {
      case "results":
        return this.settle(message.results);
      case "switchedOff": {
        const { kinds, cause: failure } = message;
        for (const kind of kinds) this.switchedOff.set(kind, failure);
        const keys = [...this.resolvers.keys()];
        const dropped = keys.filter((key) => kinds.includes(splitQuestion(key).kind));
        return this.settle(dropped.map((key) => [key, { failure, isDropped: true }]));
      }
      case "halted":
        return this.options.onHalt(message.cause);
      case "paused":
        this.pausedUntil = performance.now() + message.forMs;
    }
  }

  private settle(results: [Question, Result][]): void {
    const handOuts = results.flatMap(([key, result]) => {
      const resolve = this.resolvers.get(key);
      if (!resolve) return [];
      const resource = resourceOf(key);
      this.resolvers.delete(key);
      this.waiting[resource.lane]--;
      if ("value" in result && result.at >= this.startedAt) this.requested[resource.lane]++;
      if ("value" in result && !resource.isEmpty(result.value))
        this.answered.set(resource, (this.answered.get(resource) ?? 0) + 1);
      return [() => resolve(result)];
    });
    // The worker records them too, but later, and not those that came from its cache.
    const stored = recordFacts(results.flatMap(([key, result]) => factsOf(key, result))).catch(
      (error: unknown) => {
        logError("storing answers", error);
        this.options.onNotStored(error);
      },
    );
    this.handedOut = Promise.all([this.handedOut, stored]).then(() => {
      for (const handOut of handOuts) handOut();
    });
  }
}
