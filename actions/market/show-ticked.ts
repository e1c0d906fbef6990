import { readCollection } from "~stores/market/collection";
import { useMarketView } from "~stores/market/view";
import { rankingOf } from "~stores/ranking";
import { useStatus } from "~stores/status";
import { clearFilters } from "~stores/view";

import type { RowActions } from "../row-actions";

export function hasHiddenTicks(): boolean {
  return rankingOf(useMarketView, readCollection()).hiddenTicks > 0;
}

/** Drops the filters, and widens the range only if that was not enough. */
export function showTicked({ apply }: RowActions): void {
  clearFilters(useMarketView);
  useStatus.setState({ notice: undefined });
  useMarketView.setState({ mode: "all" });
  if (!hasHiddenTicks()) return;
  useMarketView.setState({ range: "all" });
  apply();
}
