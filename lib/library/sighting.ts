import { LOADING, NO_ID, toRateState } from "~lib/rates/state";
import type { RateResult, Period } from "~lib/rates/types";
import type { Row } from "~lib/results/row";
import type { Creator } from "~lib/xingtu/creator";

/** What one scan saw of a creator. The window is that of the result. */
export interface Sighting {
  creator: Creator;
  window: Period;
  result?: RateResult | undefined;
}

export function toRow({ creator, window: period, result }: Sighting): Row {
  if (creator.problem)
    return { creator, period, rates: { status: "failed", cause: creator.problem } };
  return { creator, period, rates: !creator.id ? NO_ID : result ? toRateState(result) : LOADING };
}
