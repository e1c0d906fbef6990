import { changesOf } from "~lib/plan/changes";
import { addUp, type Sums } from "~lib/plan/sums";
import type { Row } from "~lib/results/row";
import { isSetAside } from "~lib/results/set-aside";
import { memoizeLast } from "~lib/util/memoize";

import { rankingOf } from "../ranking";
import { readFeePercent, readOpenList } from "./shortlist";
import { VIEWS } from "./tabs";

export interface PlanSums {
  /** Of every member who is not given up, or is ticked all the same. */
  all: Sums;
  /** Of the rows that an export would take, where those are fewer. */
  chosen: Sums | undefined;
  /** How many are left out as given up. */
  dropped: number;
}

const toSums = memoizeLast(
  (rows: Row[], chosen: Row[], ticks: ReadonlySet<string>, feePercent: number): PlanSums => {
    const counted = rows.filter((row) => !isSetAside(row) || ticks.has(row.creator.key));
    return {
      all: addUp(counted, feePercent),
      chosen: chosen.length < counted.length ? addUp(chosen, feePercent) : undefined,
      dropped: rows.length - counted.length,
    };
  },
);

export function readPlanSums(): PlanSums {
  const [view, set] = [VIEWS.shortlists, readOpenList()];
  return toSums(set.rows, rankingOf(view, set).chosen, view.getState().ticks, readFeePercent());
}

export interface ChangeCounts {
  /** Members for whom something has moved, and those of them for whom something got worse. */
  changed: number;
  worse: number;
  mostInOneRow: number;
}

export const countChanges = memoizeLast((rows: Row[]): ChangeCounts => {
  const counts = { changed: 0, worse: 0, mostInOneRow: 0 };
  for (const changes of rows.map(changesOf)) {
    if (changes.length > 0) counts.changed++;
    if (changes[0]?.verdict === "worse") counts.worse++;
    counts.mostInOneRow = Math.max(counts.mostInOneRow, changes.length);
  }
  return counts;
});
