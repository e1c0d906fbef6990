import { hasAnyRate, LOADING, NO_ID, toRateState, type RateState } from "~lib/rates/state";
import {
  isFresh,
  rateKey,
  type Failure,
  type RateKey,
  type RateResult,
  type Period,
} from "~lib/rates/types";
import type { Creator } from "~lib/xingtu/creator";

import { createStore } from "./create-store";

export type Rates = ReadonlyMap<RateKey, RateState>;

interface CreatorsState {
  /** A creator who is not here has no answer yet. */
  rates: Rates;
  /** Why no request may be sent. */
  halt?: Failure;
  /** When a pause that the site asked for ends, by `performance.now`. */
  pausedUntil?: number;
  isStorageFull: boolean;
}

export const useCreators = createStore<CreatorsState>({
  rates: new Map(),
  isStorageFull: false,
});

export function rateStateOf(rates: Rates, period: Period, { id, problem }: Creator): RateState {
  if (problem) return { status: "failed", cause: problem };
  return id === undefined ? NO_ID : (rates.get(rateKey(period, id)) ?? LOADING);
}

export function idsWithStatus(
  creators: Creator[],
  period: Period,
  status: RateState["status"],
): string[] {
  const { rates } = useCreators.getState();
  return creators.flatMap((creator) =>
    creator.id && rateStateOf(rates, period, creator).status === status ? [creator.id] : [],
  );
}

/** The worker's answer is the latest. A failure or an empty one still replaces no rates. */
function replaces(result: RateResult, held: RateState | undefined): boolean {
  if (!held?.figures || held.isUnconfirmed) return true;
  if ("failure" in result || result.at === held.answeredAt) return false;
  return hasAnyRate(result.figures) || !hasAnyRate(held.figures);
}

export function recordResults(results: [RateKey, RateResult][]): void {
  const before = useCreators.getState().rates;
  const later = results.filter(([key, result]) => replaces(result, before.get(key)));
  if (later.length === 0) return;
  const rates = new Map(before);
  for (const [key, result] of later) rates.set(key, toRateState(result));
  useCreators.setState({ rates });
}

function forget(isForgotten: (state: RateState, key: RateKey) => boolean): void {
  const before = useCreators.getState().rates;
  const rates = new Map([...before].filter(([key, state]) => !isForgotten(state, key)));
  if (rates.size < before.size) useCreators.setState({ rates });
}

/** Forgotten creators are asked for again. Without `keys`, every failure is forgotten. */
export function forgetFailures(keys?: ReadonlySet<RateKey>): void {
  forget(({ status }, key) => status === "failed" && (keys?.has(key) ?? true));
}

export function forgetExpired(): void {
  forget(({ answeredAt }) => answeredAt !== undefined && !isFresh(answeredAt));
}

export function forgetUnconfirmed(): void {
  forget(({ isUnconfirmed }) => isUnconfirmed === true);
}
