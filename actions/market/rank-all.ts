import { useMarketView } from "~stores/market/view";
import { changeCriteria, commitDrafts } from "~stores/view";

import type { RowActions } from "../row-actions";

/** 一键排名. The table opens with the scan's first page, cheapest search first. */
export function rankAll({ apply }: RowActions): void {
  if (!commitDrafts(useMarketView)) return;
  changeCriteria(useMarketView, { sort: { column: "cost", descending: false } });
  useMarketView.setState({ mode: "all" });
  apply();
}
