import type { Setup } from "~lib/library/setup";
import { LIMIT_NAMES } from "~lib/results/limits";

import { setLimit } from "./narrowing";
import type { View } from "./view";

export function setupOf(view: View): Setup {
  const { drafts, limitDrafts, excludesSubmitted, range, period, criteria } = view.getState();
  const { limits: _, ...applied } = criteria;
  return { version: 1, drafts, limitDrafts, excludesSubmitted, range, period, ...applied };
}

export function applySetup(view: View, setup: Setup): void {
  const { version: _, drafts, limitDrafts, excludesSubmitted, range, period, ...criteria } = setup;
  view.setState({ drafts, limitDrafts, excludesSubmitted, range, period, criteria, problems: {} });
  for (const name of LIMIT_NAMES) if (limitDrafts[name]) setLimit(view, name, limitDrafts[name]);
}
