import { rankRows } from "~lib/results/ranking";
import type { Row, RowSet } from "~lib/results/row";
import { memoizeLast } from "~lib/util/memoize";

import { currentCriteria } from "./narrowing";
import { useView } from "./view";

export interface Ranking {
  matching: Row[];
  /** What an export or a batch takes. */
  chosen: Row[];
}

const rank = memoizeLast(rankRows);
const choose = memoizeLast((matching: Row[], ticks: ReadonlySet<string>): Ranking => ({
  matching,
  chosen: ticks.size === 0 ? matching : matching.filter(({ creator }) => ticks.has(creator.key)),
}));

export function rankingOf({ rows }: RowSet): Ranking {
  return choose(rank(rows, currentCriteria()), useView.getState().ticks);
}
