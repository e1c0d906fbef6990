import type { Setup } from "~lib/library/setup";
import { LIMIT_NAMES } from "~lib/results/limits";

import { setLimit } from "./narrowing";
import type { View } from "./view";

type Applied = "thresholds" | "gender" | "query" | "excludesCooperated" | "sort" | "tieBreak";

/** The limits are left out, since they follow from what is typed. */
function appliedOf(from: Pick<Setup, Applied>): Pick<Setup, Applied> {
  const { thresholds, gender, query, excludesCooperated, sort, tieBreak } = from;
  return { thresholds, gender, query, excludesCooperated, sort, tieBreak };
}

export function setupOf(view: View): Setup {
  const { drafts, limitDrafts, excludesSubmitted, range, period, criteria } = view.getState();
  return {
    version: 1,
    drafts,
    limitDrafts,
    excludesSubmitted,
    range,
    period,
    ...appliedOf(criteria),
  };
}

export function applySetup(view: View, setup: Setup): void {
  const { drafts, limitDrafts, excludesSubmitted, range, period } = setup;
  const criteria = appliedOf(setup);
  view.setState({ drafts, limitDrafts, excludesSubmitted, range, period, criteria, problems: {} });
  for (const name of LIMIT_NAMES) if (limitDrafts[name]) setLimit(view, name, limitDrafts[name]);
}
