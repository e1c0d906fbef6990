import { parseAmount } from "~lib/results/amount";
import type { LimitName } from "~lib/results/limits";
import type { Criteria } from "~lib/results/ranking";
import { memoizeLast } from "~lib/util/memoize";

import { useBatch } from "./batch";
import { useView } from "./view";

/** A limit needs no scan, so it applies as it is typed. One that cannot be read blocks every export. */
export function setLimit(name: LimitName, text: string): void {
  const parsed = parseAmount(text);
  useView.setState(({ limitDrafts, problems, criteria }) => ({
    limitDrafts: { ...limitDrafts, [name]: text },
    problems: { ...problems, [name]: "problem" in parsed ? parsed.problem : undefined },
    criteria: {
      ...criteria,
      limits: { ...criteria.limits, [name]: "amount" in parsed ? parsed.amount : undefined },
    },
  }));
}

export function isNarrowed(): boolean {
  const { limitDrafts, excludesSubmitted, criteria } = useView.getState();
  return (
    excludesSubmitted ||
    Boolean(criteria.excludesCooperated) ||
    Object.values(limitDrafts).some(Boolean)
  );
}

const exclude = memoizeLast((criteria: Criteria, excludedIds: ReadonlySet<string>): Criteria => ({
  ...criteria,
  excludedIds,
}));

/** All that the user has applied. */
export function currentCriteria(): Criteria {
  const { criteria, excludesSubmitted } = useView.getState();
  return excludesSubmitted ? exclude(criteria, useBatch.getState().submittedIds) : criteria;
}
