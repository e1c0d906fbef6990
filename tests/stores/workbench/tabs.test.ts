import { expect, test } from "vitest";

import { useStatus } from "~stores/status";
import { setThreshold, setTicks, useView } from "~stores/view";
import { notifyIn, resetView, showTab } from "~stores/workbench/tabs";

function shown() {
  const { criteria, ticks, hiddenColumns } = useView.getState();
  return [criteria.thresholds.single, [...ticks], useStatus.getState().notice?.text, hiddenColumns];
}

test("each tab has its own thresholds, ticks and notice, and all have the same columns", () => {
  setThreshold("single", 0.5);
  setTicks(["1"], true);
  showTab("shortlists");
  useView.setState({ hiddenColumns: ["region"] });
  notifyIn("scans", "success", "done");
  expect(shown()).toEqual([undefined, [], undefined, ["region"]]);
  showTab("scans");
  expect(shown()).toEqual([0.5, ["1"], "done", ["region"]]);
  resetView("scans");
  expect(shown()).toEqual([undefined, [], undefined, ["region"]]);
});
