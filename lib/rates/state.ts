import { parseRate, type Rate } from "./parse-rate";
import { FAILURES, type Failure, type Figures, type RateResult } from "./types";

export type Status = "loading" | "success" | "missing" | "failed";

/** Why a line of the user's own list cannot be looked up. */
export const LINE_PROBLEMS = ["toConfirm", "idRewritten", "notAnId", "notFound"] as const;
export type LineProblem = (typeof LINE_PROBLEMS)[number];
export type FailureCause = Failure | LineProblem | "noTab" | "noId" | "uncertain";

export function isLineProblem(cause: FailureCause | undefined): cause is LineProblem {
  return LINE_PROBLEMS.some((problem) => problem === cause);
}

/** The one status of a creator that every feature uses. */
export interface RateState {
  status: Status;
  single?: Rate;
  personal?: Rate;
  figures?: Figures;
  cause?: FailureCause;
  answeredAt?: number;
  isUnconfirmed?: true;
}

export const LOADING: RateState = { status: "loading" };
export const NO_ID: RateState = { status: "failed", cause: "noId" };
export const UNCERTAIN: RateState = { status: "failed", cause: "uncertain" };

export function toRateState(result: RateResult): RateState {
  if ("failure" in result) return { status: "failed", cause: result.failure };
  const { figures, at, isUnconfirmed } = result;
  const single = parseRate(figures.single);
  const personal = parseRate(figures.personal);
  const status = single && personal ? "success" : "missing";
  return {
    status,
    single,
    personal,
    figures,
    answeredAt: at,
    ...(isUnconfirmed && { isUnconfirmed }),
  };
}

/** What the site answered, for storing. Nothing, while the answer is awaited or in doubt. */
export function toRateResult(state: RateState | undefined): RateResult | undefined {
  if (state?.isUnconfirmed) return undefined;
  if (state?.figures) return { figures: state.figures, at: state.answeredAt ?? 0 };
  const failure = FAILURES.find((known) => known === state?.cause);
  return failure && { failure };
}

export function hasAnyRate(figures: Figures): boolean {
  return Boolean(parseRate(figures.single) ?? parseRate(figures.personal));
}
