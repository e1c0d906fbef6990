import type { FeishuProblem, ProblemCode } from "~lib/feishu/types";
import { onAbort } from "~lib/util/abort";

/** After these, a write may or may not have happened. */
const UNCERTAIN: ProblemCode[] = [
  "unreachable",
  "timeout",
  "unreadable",
  "server",
  "overloaded",
  "tooLarge",
  "tokenSpent",
];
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

/** How many records to ask for, or to send, after this failure. */
export function sizeAfter(error: unknown, size: number): number {
  return hasFailed(error, "tooLarge", "overloaded") ? Math.ceil(size / 2) : size;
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

  get hasWaitedLong(): boolean {
    return this.failures > 2;
  }

  renew(): void {
    this.failures = 0;
  }
}
