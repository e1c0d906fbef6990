import element from "element-ui/lib/pagination.js";
import { h, type VNode, type VNodeData } from "vue";
import { PAGE_SIZE } from "../../protocol";
import { switches } from "../switches";
import { JumpBox } from "./jump-box";

interface Paging {
  page: number;
  total: number;
  disabled?: boolean;
  turn: (page: number) => void;
}

export function pager(paging: Paging, data: VNodeData): VNode | null {
  const { page, total, disabled, turn } = paging;
  const last = Math.ceil(total / PAGE_SIZE);
  if (switches.pager === "none") return null;
  if (switches.pager === "unknown")
    return h("div", { ...data, class: "leaves xt-space" }, leaves(paging, last));

  const box = switches.jumpBox === "element" ? "jumper" : "slot";
  const layout = switches.pager === "no-jumper" ? "prev, pager, next" : `prev, pager, next, ${box}`;
  const settings = {
    class: "xt-pagination xt-pagination--normal",
    props: { currentPage: page, total, disabled, layout, pageSize: PAGE_SIZE, background: true },
    on: { "current-change": turn },
  };
  return h("div", { ...data, class: "pagination xt-space xt-space--medium" }, [
    h(element.default, settings, [h(JumpBox, { props: { page, last, disabled, turn } })]),
  ]);
}

/** A pager that works, and shares nothing with Element's. */
function leaves({ page, turn }: Paging, last: number): VNode[] {
  const near = [1, page - 2, page - 1, page, page + 1, page + 2, last];
  return [...new Set(near.filter((number) => number >= 1 && number <= last))].map((number) =>
    h(
      "button",
      {
        key: number,
        class: "chip leaf",
        attrs: { type: "button", "aria-pressed": String(number === page) },
        on: { click: () => turn(number) },
      },
      String(number),
    ),
  );
}
