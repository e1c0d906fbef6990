import { defineComponent, h, onBeforeUnmount, onUpdated, type VNode } from "vue";
import { sectionsFor } from "../grid/columns";
import { Grid } from "../grid/grid";
import { plainTable } from "../grid/plain-table";
import { NOTHING_SHOWN } from "../stand-in";
import { switches } from "../switches";
import { FilterPanel } from "./filter-panel";
import { hiddenTwin } from "./hidden-twin";
import { pager } from "./pager";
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

    function results(): VNode {
      if (isTornDown()) return h("div", { key: "placeholder", class: "results-placeholder" });
      if (switches.redesign === "no-grid") return plainTable(sections, market.rows);
      return h(Grid, { key: "grid", props: { sections, rows: market.rows } });
    }

    function emptyState(): VNode | null {
      if (!market.answered || market.rows.length > 0 || isTornDown()) return null;
      const text = market.tierLimited ? "当前账号等级无法查看更多达人" : "没有找到符合条件的达人";
      return h("div", { key: "empty", class: "illustration-message no-data" }, text);
    }

    return () => {
      const { query, total, pagerResting } = market;
      const title = props.live ? "找直播主播" : "找短视频达人";
      return h("div", { class: "page" }, [
        h(FilterPanel, { props: { title, query, total, ask } }),
        h("section", { class: "card results" }, [
          switches.hiddenTwin && hiddenTwin(sections, market.previousRows),
          results(),
          emptyState(),
          pager(
            { currentPage: query.page, total, disabled: pagerResting },
            { key: "pager", on: { "current-change": (page: number) => ask({ page }) } },
          ),
          market.loading && h("div", { key: "loading", class: "loading-line" }),
        ]),
      ]);
    };
  },
});
