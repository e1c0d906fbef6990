import { rankRows } from "~lib/results/ranking";
import type { Row, RowSet } from "~lib/results/row";
import { memoizeLast } from "~lib/util/memoize";

import { currentCriteria } from "./narrowing";
import type { View } from "./view";

export interface Ranking {
  matching: Row[];
  /** What an export or a batch takes. */
  chosen: Row[];
}

function createRanker(view: View): (set: RowSet) => Ranking {
  const rank = memoizeLast(rankRows);
  const choose = memoizeLast((matching: Row[], ticks: ReadonlySet<string>): Ranking => ({
    matching,
    chosen: ticks.size === 0 ? matching : matching.filter(({ creator }) => ticks.has(creator.key)),
  }));
  return ({ rows, columns }) =>
    choose(rank(rows, currentCriteria(view), columns), view.getState().ticks);
}

const rankers = new WeakMap<View, (set: RowSet) => Ranking>();

export function rankingOf(view: View, set: RowSet): Ranking {
  const ranker = rankers.get(view) ?? createRanker(view);
  rankers.set(view, ranker);
  return ranker(set);
}
