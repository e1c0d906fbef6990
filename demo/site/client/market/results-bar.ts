import { h, type VNode } from "vue";
import type { Query } from "./query";

/** The top of the results' card. As on the site, it has a button 导出 of its own. */
export function resultsBar(total: number, { keyword, tag }: Query): VNode {
  const button = (text: string): VNode =>
    h("span", [h("button", { class: "el-button xt-button", attrs: { type: "button" } }, text)]);
  const count = h("span", { class: "xt-text is-strong" }, String(total));
  const chosen = [keyword, tag].filter(Boolean).map((text) => h("span", { class: "xt-tag" }, text));
  return h("div", { class: "search-content--header xt-space xt-space--medium" }, [
    h("div", { class: "xt-space", style: { justifyContent: "space-between" } }, [
      h("div", { class: "xt-space" }, [
        h("span", [h("span", { class: "search-result" }, ["找到 ", count, " 个达人"])]),
      ]),
      h("div", { class: "xt-space" }, [button("自定义指标"), button("导出")]),
    ]),
    chosen.length > 0 &&
      h("div", { class: "selected-filter new" }, [
        h("div", { class: "selected-wrapper muted" }, ["已选条件", chosen]),
      ]),
  ]);
}
