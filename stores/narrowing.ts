import { parseAmount } from "~lib/results/amount";
import type { LimitName } from "~lib/results/limits";
import type { Criteria } from "~lib/results/ranking";

import { useBatch } from "./batch";
import type { View } from "./view";

/** A limit needs no scan, so it applies as it is typed. One that cannot be read blocks every export. */
export function setLimit(view: View, name: LimitName, text: string): void {
  const parsed = parseAmount(text);
  view.setState(({ limitDrafts, problems, criteria }) => ({
    limitDrafts: { ...limitDrafts, [name]: text },
    problems: { ...problems, [name]: "problem" in parsed ? parsed.problem : undefined },
    criteria: {
      ...criteria,
      limits: { ...criteria.limits, [name]: "amount" in parsed ? parsed.amount : undefined },
    },
  }));
}

export function isNarrowed(view: View): boolean {
  const { limitDrafts, excludesSubmitted, criteria } = view.getState();
  return (
    excludesSubmitted ||
    Boolean(criteria.excludesCooperated || criteria.gender || criteria.query) ||
    Object.values(limitDrafts).some(Boolean)
  );
}

const withExclusions = new WeakMap<Criteria, Criteria>();

/** All that the user has applied. It stays the same object until something changes. */
export function currentCriteria(view: View): Criteria {
  const { criteria, excludesSubmitted } = view.getState();
  if (!excludesSubmitted) return criteria;
  const excludedIds = useBatch.getState().submittedIds;
  const known = withExclusions.get(criteria);
  const current = known?.excludedIds === excludedIds ? known : { ...criteria, excludedIds };
  withExclusions.set(criteria, current);
  return current;
}
