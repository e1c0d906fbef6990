import { hasAnyRate, LOADING, NO_ID, toRateState } from "~lib/rates/state";
import type { RateResult, Period } from "~lib/rates/types";
import type { Row } from "~lib/results/row";
import type { Creator } from "~lib/xingtu/creator";

/** What was known of a creator at one time. The window is that of the result. */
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

/** A look-up knows no more than the name of a creator who is in no search. */
export function hasFigures({ followers, price, cpm }: Creator): boolean {
  return (followers ?? price ?? cpm) !== undefined;
}

export function fullerCreator(newer: Creator, older: Creator): Creator {
  const fullness = (creator: Creator): number =>
    creator.problem ? 0 : hasFigures(creator) ? 3 : creator.name ? 2 : 1;
  return fullness(older) > fullness(newer) ? older : newer;
}

function worth({ result }: Sighting): number {
  if (!result) return 0;
  if ("failure" in result) return 1;
  return hasAnyRate(result.figures) ? 3 : 2;
}

export function answeredAt({ result }: Sighting): number {
  return result && "at" in result ? result.at : 0;
}

/** For an answer that is known to be the later one, whatever the clock said. */
export function isAsGood(answer: Sighting, old: Sighting): boolean {
  return worth(answer) >= worth(old);
}

/** The newest figures, except that a failed or empty answer does not replace rates. */
export function combine(newer: Sighting, older: Sighting): Sighting {
  const lead = worth(newer) - worth(older) || answeredAt(newer) - answeredAt(older);
  const { window, result } = lead < 0 ? older : newer;
  return { creator: fullerCreator(newer.creator, older.creator), window, result };
}
