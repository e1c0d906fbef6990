import { h, type VNode } from "vue";
import type { Row } from "../row";
import type { Section } from "./columns";

/** The results after a redesign that kept nothing of the grid. */
export function plainTable(sections: Section[], rows: Row[]): VNode {
  const columns = sections.flatMap((section) => section.columns);
  const titles = columns.map(({ title }) => h("th", title));
  const cells = (row: Row): VNode[] =>
    columns.map((column) => h("td", [h("div", { class: "talent-field" }, column.draw(row))]));
  const lines = rows.map((row) => h("tr", cells(row)));
  return h("table", { key: "table", class: "talent-table" }, [
    h("thead", [h("tr", titles)]),
    h("tbody", lines),
  ]);
}
