import { isProfileKey, type Question } from "~lib/rates/questions";
import type { Failure, Refusal } from "~lib/rates/types";

import type { Pacer } from "./pacer";

const FIRST_PAUSE_MS = 1000;
const LONGEST_WAIT_MS = 120_000;
const THROTTLED_ROUNDS_TO_HALT = 4;
const FAILURES_PER_PAUSE = 4;
const FAILURES_TO_HALT = 16;
const UNCHECKED_REFUSALS_TO_HALT = 40;
const REMEMBERED_FAILURES = 10_000;

/** Tells a site that pushes back from a creator who fails, and says when to give up. */
export class Pushback {
  private streaks = { rates: 0, profiles: 0 };
  private throttledRounds = 0;
  private readonly failedBefore = new Set<Question>();
  private uncheckedStreak = 0;
  private readonly refusedUnchecked = new Set<Question>();

  constructor(private readonly pacer: Pacer) {}

  /** The rates are the job: names may fail while they flow, but not the other way round. */
  noteAnswer(key: Question): void {
    this.streaks.profiles = 0;
    if (!this.pacer.isPaused) this.throttledRounds = 0;
    if (isProfileKey(key)) return;
    this.streaks.rates = 0;
    this.uncheckedStreak = 0;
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

  /** Only a creator's first failure counts: retrying the few who always fail is no outage. */
  noteFailure(key: Question, failure: Failure): Failure | undefined {
    if (this.failedBefore.has(key)) return undefined;
    if (this.failedBefore.size >= REMEMBERED_FAILURES) this.failedBefore.clear();
    this.failedBefore.add(key);

    const kind = isProfileKey(key) ? "profiles" : "rates";
    this.streaks[kind] += failure === "timeout" || failure === "gone" ? 2 : 1;
    const streak = this.streaks[kind];
    if (streak >= FAILURES_TO_HALT) return failure;
    if (streak % FAILURES_PER_PAUSE === 0) {
      this.pacer.pause(FIRST_PAUSE_MS * 2 ** (streak / FAILURES_PER_PAUSE - 1));
    }
    return undefined;
  }

  /** Each creator counts once, even across halts, so that carrying on always gets further. */
  noteUncheckedRefusal(key: Question): Failure | undefined {
    if (this.refusedUnchecked.has(key)) return undefined;
    if (this.refusedUnchecked.size >= REMEMBERED_FAILURES) this.refusedUnchecked.clear();
    this.refusedUnchecked.add(key);
    return ++this.uncheckedStreak >= UNCHECKED_REFUSALS_TO_HALT ? "rejected" : undefined;
  }

  /** After a halt the site is on trial again, with every creator counting. */
  reset(): void {
    this.streaks = { rates: 0, profiles: 0 };
    this.uncheckedStreak = 0;
    this.throttledRounds = 0;
    this.failedBefore.clear();
  }
}
