import type { Failure, Refusal } from "~lib/rates/types";
import type { Question } from "~lib/xingtu/question";
import type { Resource } from "~lib/xingtu/resources/resource";

import type { Attempt } from "./attempt";
import type { Pacer } from "./pacer";

const FIRST_PAUSE_MS = 1000;
const LONGEST_WAIT_MS = 120_000;
const THROTTLED_ROUNDS_TO_HALT = 4;
const FAILURES_PER_PAUSE = 4;
const FAILURES_TO_STOP = 16;
/** A failure not listed here counts once. */
const WEIGHTS: Partial<Record<Failure, number>> = { timeout: 2, gone: 2, tierLimit: 6 };
/** These say nothing about the site's load, so waiting would not help. */
const OF_ONE_ENDPOINT: Failure[] = ["gone", "tierLimit", "unexpected"];
const UNCHECKED_REFUSALS_TO_STOP = 40;
const REMEMBERED_FAILURES = 10_000;

export interface Stop {
  /** No request may be sent. */
  halt?: Failure | undefined;
  /** No request may be sent for the resource concerned. */
  switchOff?: Failure | undefined;
}

function isFirstTime(seen: Set<Question>, key: Question): boolean {
  if (seen.has(key)) return false;
  if (seen.size >= REMEMBERED_FAILURES) seen.clear();
  seen.add(key);
  return true;
}

function add(streaks: Map<Resource, number>, resource: Resource, weight: number): number {
  const streak = (streaks.get(resource) ?? 0) + weight;
  streaks.set(resource, streak);
  return streak;
}

/** Tells a site that pushes back from an endpoint or a creator that fails, and says when to stop. */
export class Pushback {
  /** Each resource's failures since its own last answer. */
  private readonly streaks = new Map<Resource, number>();
  /** Each resource's failures since the last answer of any. */
  private readonly outage = new Map<Resource, number>();
  private readonly uncheckedStreaks = new Map<Resource, number>();
  private throttledRounds = 0;
  private readonly failedBefore = new Set<Question>();
  private readonly refusedUnchecked = new Set<Question>();

  constructor(private readonly pacer: Pacer) {}

  noteAnswer(resource: Resource): void {
    this.streaks.delete(resource);
    this.uncheckedStreaks.delete(resource);
    this.outage.clear();
    if (!this.pacer.isPaused) this.throttledRounds = 0;
  }

  /** Honours a 429 or a `Retry-After`. Gives the cause if it is time to halt. */
  noteRequestToWait({ failure, retryAfterMs }: Refusal): Failure | undefined {
    if (failure !== "throttled" && retryAfterMs === undefined) return undefined;
    // The requests that were already out belong to the same round.
    if (!this.pacer.isPaused) this.throttledRounds++;
    const wait = Math.max(
      retryAfterMs ?? FIRST_PAUSE_MS * 2 ** this.throttledRounds,
      FIRST_PAUSE_MS,
    );
    this.pacer.pause(wait);
    return wait > LONGEST_WAIT_MS || this.throttledRounds >= THROTTLED_ROUNDS_TO_HALT
      ? failure
      : undefined;
  }

  /** Only a question's first failure counts: retrying the few that always fail is no outage. */
  noteFailure({ key, resource }: Attempt, failure: Failure): Stop {
    if (!isFirstTime(this.failedBefore, key)) return {};
    const weight = WEIGHTS[failure] ?? 1;
    if (add(this.streaks, resource, weight) >= FAILURES_TO_STOP) return { switchOff: failure };
    if (OF_ONE_ENDPOINT.includes(failure)) return {};

    add(this.outage, resource, weight);
    const inARow = [...this.outage.values()].reduce((sum, streak) => sum + streak);
    if (inARow >= FAILURES_TO_STOP) return { halt: failure };
    if (inARow % FAILURES_PER_PAUSE === 0)
      this.pacer.pause(FIRST_PAUSE_MS * 2 ** (inARow / FAILURES_PER_PAUSE - 1));
    return {};
  }

  /** Whether to stop. Each counts once, even across halts, so that continuing gets further. */
  noteUncheckedRefusal(resource: Resource, key: Question): boolean {
    if (!isFirstTime(this.refusedUnchecked, key)) return false;
    return add(this.uncheckedStreaks, resource, 1) >= UNCHECKED_REFUSALS_TO_STOP;
  }

  /** What a resource that is switched off did says nothing about the others. */
  forget(resource: Resource): void {
    this.outage.delete(resource);
  }

  /** After a halt the site is on trial again, with every creator counting. */
  reset(): void {
    for (const counts of [this.streaks, this.outage, this.uncheckedStreaks, this.failedBefore])
      counts.clear();
    this.throttledRounds = 0;
  }
}
