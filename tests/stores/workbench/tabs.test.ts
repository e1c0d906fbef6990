import { expect, test } from "vitest";

import { useStatus } from "~stores/status";
import { setThreshold, setTicks } from "~stores/view";
import { notifyIn, resetView, showTab, useTabs, VIEWS } from "~stores/workbench/tabs";

function shown() {
  const { criteria, ticks } = VIEWS[useTabs.getState().tab].getState();
  return [criteria.thresholds.single, [...ticks], useStatus.getState().notice?.text];
}

test("each tab has its own thresholds, ticks and notice", () => {
  setThreshold(VIEWS.scans, "single", 0.5);
  showTab("shortlists");
  setTicks(VIEWS.scans, ["1"], true);
  notifyIn("scans", "success", "done");
  expect(shown()).toEqual([undefined, [], undefined]);
  showTab("scans");
  expect(shown()).toEqual([0.5, ["1"], "done"]);
  resetView("scans");
  expect(shown()).toEqual([undefined, [], undefined]);
});
