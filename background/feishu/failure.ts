import type { FeishuProblem, ProblemCode } from "~lib/feishu/types";
import { onAbort } from "~lib/util/abort";

/** After these, a write may or may not have happened. */
const UNCERTAIN: ProblemCode[] = ["unreachable", "timeout", "unreadable", "server"];
const PASSING: ProblemCode[] = [...UNCERTAIN, "throttled", "busy"];
const BACK_OFF_MS = [500, 1000, 2000, 4000, 8000, 15_000];
/** Silence has already cost the user a long wait each time. */
const TIMEOUT_COST = 3;

export class Failure extends Error {
  constructor(readonly problem: FeishuProblem) {
    super(problem.code);
  }

  get isUncertain(): boolean {
    return this.problem.code === "stopped" || UNCERTAIN.includes(this.problem.code);
  }
}

export function hasFailed(error: unknown, ...codes: ProblemCode[]): error is Failure {
  return error instanceof Failure && codes.includes(error.problem.code);
}

export function pause(ms: number, stop: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Failure({ code: "stopped" }));
    onAbort(stop, fail);
    setTimeout(() => resolve(stop.removeEventListener("abort", fail)), ms);
  });
}

/** Waits longer after each failure that may pass, and throws the one that is too many. */
export class Patience {
  private failures = 0;

  constructor(
    private readonly stop: AbortSignal,
    private readonly waits = BACK_OFF_MS,
  ) {}

  async waitOut(error: unknown): Promise<void> {
    const wait = this.waits[this.failures];
    // A blocked request looks like a lost one, so it gets one more try.
    const passing: ProblemCode[] = this.failures === 0 ? [...PASSING, "noAccess"] : PASSING;
    if (!hasFailed(error, ...passing) || wait === undefined) throw error;
    this.failures += error.problem.code === "timeout" ? TIMEOUT_COST : 1;
    await pause(wait, this.stop);
  }

  renew(): void {
    this.failures = 0;
  }

  /** For work that is safe to repeat. */
  async insist<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        await this.waitOut(error);
      }
    }
  }
}
