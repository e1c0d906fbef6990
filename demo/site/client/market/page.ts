import {
  defineComponent,
  h,
  onBeforeUnmount,
  onUpdated,
  type VNode,
  type VNodeChildren,
} from "vue";
import { sectionsFor } from "../grid/columns";
import { Grid } from "../grid/grid";
import { plainTable } from "../grid/plain-table";
import { SavedGrid } from "../grid/saved-grid";
import { NOTHING_SHOWN } from "../stand-in";
import { isSavedLayout, switches } from "../switches";
import { FilterPanel } from "./filter-panel";
import { hiddenInnerTwins, hiddenTwin } from "./hidden-twin";
import { pager } from "./pager";
import { resultsBar } from "./results-bar";
import { useMarket } from "./use-market";

export const MarketPage = defineComponent({
  props: { live: { type: Boolean, required: true } },
  setup(props) {
    const { market, ask } = useMarket(props.live);
    const sections = sectionsFor(props.live);
    const isTornDown = (): boolean => switches.cells === "rebuilt" && market.loading;

    onUpdated(() => {
      const { page, keyword } = market.answered ?? NOTHING_SHOWN;
      const ids = isTornDown() ? [] : market.rows.map(({ id }) => id);
      window.standIn.shown = { page, keyword, ids };
    });
    onBeforeUnmount(() => (window.standIn.shown = NOTHING_SHOWN));

    function emptyState(): VNode | null {
      if (!market.answered || market.rows.length > 0 || isTornDown()) return null;
      const text = market.tierLimited ? "当前账号等级无法查看更多达人" : "没有找到符合条件的达人";
      return h("div", { key: "empty", class: "illustration-message no-data medium" }, [
        h("div", { class: "illustration-hint" }, text),
      ]);
    }

    function guessedList(): VNode {
      if (isTornDown()) return h("div", { key: "placeholder", class: "results-placeholder" });
      if (switches.redesign === "no-grid") return plainTable(sections, market.rows);
      return h(Grid, { key: "grid", props: { sections, rows: market.rows } });
    }

    function results(): VNodeChildren {
      const { query, total, rows, pagerResting: disabled } = market;
      const turn = (page: number): void => ask({ page });
      const twin = switches.hiddenTwin && hiddenTwin(sections, market.previousRows);
      const below = [
        emptyState(),
        pager({ page: query.page, total, disabled, turn }, { key: "pager" }),
      ];
      if (!isSavedLayout || switches.redesign === "no-grid")
        return [h("section", { class: "results" }, [twin, guessedList(), below])];
      const data = { key: "grid", props: { sections, rows, isTornDown: isTornDown() } };
      return [twin, h(SavedGrid, data, [switches.hiddenTwin && hiddenInnerTwins(), below])];
    }

    return () => {
      const { query, total } = market;
      const title = props.live ? "找直播主播" : "找短视频达人";
      return h("div", { class: "base-market" }, [
        h(FilterPanel, { props: { title, query, ask } }),
        h("div", { class: "search-content" }, [
          resultsBar(total, query),
          results(),
          market.loading && h("div", { key: "loading", class: "loading-line" }),
        ]),
      ]);
    };
  },
});
