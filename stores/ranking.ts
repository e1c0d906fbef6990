import { isFoundBy, rankRows, type Criteria } from "~lib/results/ranking";
import type { Row, RowSet, SetColumn } from "~lib/results/row";
import { memoizeLast } from "~lib/util/memoize";
import { isSetAside } from "~lib/results/set-aside";

import { currentCriteria } from "./narrowing";
import type { View } from "./view";

export interface Ranking {
  matching: Row[];
  /** What an export or a batch takes. */
  chosen: Row[];
  /** How many ticked creators a filter or the range hides. */
  hiddenTicks: number;
}

function applyTicks(matching: Row[], unsearched: Row[], ticks: ReadonlySet<string>): Ranking {
  if (ticks.size === 0)
    return { matching, chosen: matching.filter((row) => !isSetAside(row)), hiddenTicks: 0 };
  // People search for a name, tick it and search for the next, so the search drops no tick.
  const chosen = unsearched.filter(({ creator }) => ticks.has(creator.key));
  const takenTicks = new Set(chosen.map(({ creator }) => creator.key));
  return { matching, chosen, hiddenTicks: ticks.size - takenTicks.size };
}

function createRanker(view: View): (set: RowSet) => Ranking {
  const rank = memoizeLast((rows: Row[], criteria: Criteria, columns?: SetColumn[]) =>
    rankRows(rows, { ...criteria, query: undefined }, columns),
  );
  const search = memoizeLast((rows: Row[], query?: string) =>
    query ? rows.filter((row) => isFoundBy(query, row)) : rows,
  );
  const choose = memoizeLast(applyTicks);
  return ({ rows, columns }) => {
    const criteria = currentCriteria(view);
    const ranked = rank(rows, criteria, columns);
    return choose(search(ranked, criteria.query), ranked, view.getState().ticks);
  };
}

type Ranker = (set: RowSet) => Ranking;

/** By view, rows and columns: a tab ranks its own set, and its table the same with portraits added. */
const rankers = new WeakMap<View, WeakMap<Row[], WeakMap<object, Ranker>>>();

function entryOf<Key extends object, Value>(
  map: WeakMap<Key, Value>,
  key: Key,
  create: () => Value,
): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}

export function rankingOf(view: View, set: RowSet): Ranking {
  const byRows = entryOf(rankers, view, () => new WeakMap<Row[], WeakMap<object, Ranker>>());
  const byColumns = entryOf(byRows, set.rows, () => new WeakMap<object, Ranker>());
  return entryOf(byColumns, set.columns ?? set.rows, () => createRanker(view))(set);
}
