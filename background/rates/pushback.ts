import type { Failure, RateKey, Refusal } from "~lib/rates/types";

import type { Pacer } from "./pacer";

const FIRST_PAUSE_MS = 1000;
const LONGEST_WAIT_MS = 120_000;
const THROTTLED_ROUNDS_TO_HALT = 4;
const FAILURES_PER_PAUSE = 4;
const FAILURES_TO_HALT = 16;
const REMEMBERED_FAILURES = 10_000;

/** Tells a site that pushes back from a creator who fails, and says when to give up. */
export class Pushback {
  private streak = 0;
  private throttledRounds = 0;
  private readonly failedBefore = new Set<RateKey>();

  constructor(private readonly pacer: Pacer) {}

  noteAnswer(): void {
    this.streak = 0;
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

  /** Only a creator's first failure counts: retrying the few who always fail is no outage. */
  noteFailure(key: RateKey, failure: Failure): Failure | undefined {
    if (this.failedBefore.has(key)) return undefined;
    if (this.failedBefore.size >= REMEMBERED_FAILURES) this.failedBefore.clear();
    this.failedBefore.add(key);

    this.streak += failure === "timeout" || failure === "gone" ? 2 : 1;
    if (this.streak >= FAILURES_TO_HALT) return failure;
    if (this.streak % FAILURES_PER_PAUSE === 0) {
      this.pacer.pause(FIRST_PAUSE_MS * 2 ** (this.streak / FAILURES_PER_PAUSE - 1));
    }
    return undefined;
  }

  /** After a halt the site is on trial again, with every creator counting. */
  reset(): void {
    this.streak = 0;
    this.throttledRounds = 0;
    this.failedBefore.clear();
  }
}
