import { h, type VNode, type VNodeChildren } from "vue";
import type { Column } from "./columns";
import { columnStyle } from "./geometry";
import { HEADER_SCOPE } from "./scope";

function scoped(tag: string, className: string, children: VNodeChildren = []): VNode {
  return h(tag, { class: className, attrs: { ...HEADER_SCOPE } }, children);
}

function label({ title, sortable }: Column): VNode {
  const text = scoped("span", "xt-text xt-text--small is-strong", title);
  if (!sortable) return text;
  const arrows = Array.from({ length: /预期|报价/.test(title) ? 2 : 1 }, () =>
    scoped("div", "sorter-item"),
  );
  return scoped("div", "sorter", [
    scoped("span", "sorter-text", [text]),
    scoped("div", "sorter-icon-wrapper", arrows),
  ]);
}

/** A header cell of the saved page: a hidden hint comes before the label. */
export function savedHeaderCell(column: Column): VNode {
  const hint = h(
    "div",
    { class: "el-popover", style: { display: "none" } },
    `${column.title}的说明`,
  );
  return h(
    "div",
    { class: "header-cell", attrs: { ...HEADER_SCOPE }, style: columnStyle(column) },
    [
      scoped("span", "underline-tooltip", [
        hint,
        scoped("span", "el-popover__reference-wrapper", [
          scoped("div", "underline-container", [label(column)]),
        ]),
      ]),
    ],
  );
}
