import { defineComponent, getCurrentInstance, h, type PropType, type VNode } from "vue";
import type { Row } from "../row";
import { bodyColumns } from "./body";
import { widthOf, type Section } from "./columns";
import type { Style } from "./geometry";
import { savedHeaderCell } from "./saved-header";
import { LIST_SCOPE } from "./scope";

const PINS: Record<Section["place"], Style> = {
  left: { position: "sticky", left: "0", zIndex: "11" },
  middle: {},
  right: { position: "sticky", right: "0", zIndex: "11", boxShadow: "0 0 10px #0000001f" },
};

function drawSection({ place, columns }: Section, className: string, children: VNode[]): VNode {
  const data = {
    class: [className, { "middle-columns": place === "middle" }],
    attrs: { ...LIST_SCOPE },
    style: { width: `${widthOf(columns)}px`, display: "flex", ...PINS[place] },
  };
  return h("div", data, children);
}

/** The list of the saved page: header and body scroll apart, and the slot holds the empty state and the pager. */
export const SavedGrid = defineComponent({
  props: {
    sections: { type: Array as PropType<Section[]>, required: true },
    rows: { type: Array as PropType<Row[]>, required: true },
    isTornDown: Boolean,
  },
  setup(props, { slots }) {
    const self = getCurrentInstance()?.proxy;

    function scroller(name: "header" | "body", children: VNode[]): VNode {
      const scroll = ({ target }: Event): void => {
        const other = self?.$refs[name === "header" ? "body" : "header"];
        if (other instanceof Element) other.scrollLeft = (target as Element).scrollLeft;
      };
      const data = {
        key: name,
        ref: name,
        class: ["section-wrapper", { "sticky-header": name === "header" }, "hide-scrollbar"],
        attrs: { ...LIST_SCOPE },
        style: name === "body" && props.rows.length === 0 ? { display: "none" } : {},
        on: { scroll },
      };
      return h("div", data, children);
    }

    return () => {
      const { sections, rows, isTornDown } = props;
      const header = (section: Section): VNode =>
        drawSection(section, "", section.columns.map(savedHeaderCell));
      const body = (section: Section): VNode =>
        drawSection(section, "content-section", bodyColumns(section, rows));
      return h("div", { class: "base-author-list", attrs: { ...LIST_SCOPE } }, [
        isTornDown
          ? h("div", { key: "placeholder", class: "results-placeholder" })
          : [scroller("header", sections.map(header)), scroller("body", sections.map(body))],
        slots.default?.(),
      ]);
    };
  },
});
