import { useMarketView } from "~stores/market/view";
import { changeCriteria } from "~stores/view";

import type { Task } from "./task";

/** 一键排名. The table opens with the scan's first page, cheapest search first. */
export const rankAll: Task = {
  setUp() {
    changeCriteria(useMarketView, { sort: { column: "cost", descending: false } });
    useMarketView.setState({ mode: "all" });
  },
};
