import element from "element-ui/lib/pagination.js";
import { h, type VNode, type VNodeData } from "vue";
import { PAGE_SIZE } from "../../protocol";
import { switches } from "../switches";

interface PagerProps {
  currentPage: number;
  total: number;
  disabled?: boolean;
}

export function pager(props: PagerProps, data: VNodeData): VNode | null {
  if (switches.pager === "none") return null;
  const layout = switches.pager === "no-jumper" ? "prev, pager, next" : "prev, pager, next, jumper";
  return h(element.default, {
    ...data,
    props: { ...props, layout, pageSize: PAGE_SIZE, background: true },
  });
}
