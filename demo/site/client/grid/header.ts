import { h, type VNode } from "vue";
import { switches } from "../switches";
import { widthOf, type Column, type Section } from "./columns";
import { columnStyle, type Geometry, type Style } from "./geometry";

/** The element that has the ref `follower` is scrolled along with the body's middle section. */
export function gridHeader(sections: Section[], geometry: Geometry): VNode {
  if (switches.header === "flat") {
    const data = { class: "section-wrapper sticky-header flat-header", ref: "follower" };
    return h("div", data, sections.flatMap(flatCells));
  }
  const mirrored = switches.header === "columns";
  return h(
    "div",
    { class: "section-wrapper sticky-header", style: geometry.wrapper },
    sections.map((section) => {
      const isMiddle = section.place === "middle";
      const data = {
        class: mirrored
          ? ["content-section", { "middle-columns": isMiddle }]
          : ["title-group", { "title-group-scroll": isMiddle }],
        style: geometry.section(section),
        ref: isMiddle ? "follower" : undefined,
      };
      return h("div", data, section.columns.map(mirrored ? mirroredCell : nestedCell));
    }),
  );
}

function mirroredCell(column: Column): VNode {
  return h("div", { class: "content-column", style: columnStyle(column) }, [
    h("div", { class: "content-cell" }, column.title),
  ]);
}

function nestedCell(column: Column): VNode {
  return h("div", { class: "title-item", style: columnStyle(column) }, [
    h("span", { class: "title-inner" }, [
      h("span", { class: "title-text" }, ` ${column.title} `),
      column.sortable && h("i", { class: "sort-icon el-icon-d-caret" }),
    ]),
  ]);
}

/** With no section to hold them still, the outer cells each stick at their own offset. */
function flatCells({ place, columns }: Section): VNode[] {
  return columns.map((column, index) => {
    const style: Style = columnStyle(column);
    if (place === "left") style.left = `${widthOf(columns.slice(0, index))}px`;
    if (place === "right") style.right = `${widthOf(columns.slice(index + 1))}px`;
    return h("div", { class: ["head-cell", { pinned: place !== "middle" }], style }, column.title);
  });
}
