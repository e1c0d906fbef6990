import { h, type VNode } from "vue";
import type { Row } from "../row";
import { isSavedLayout, switches } from "../switches";
import { AUTHOR, type Column, type Section } from "./columns";
import { columnStyle, rowStyle, type Geometry } from "./geometry";
import { LateCell } from "./late-cell";
import { LIST_SCOPE } from "./scope";

const SCOPE = isSavedLayout ? LIST_SCOPE : {};

/** Built column by column, as on the site: a row is only the nth cell of every column. */
export function gridBody(
  sections: Section[],
  rows: Row[],
  geometry: Geometry,
  onScroll: (event: Event) => void,
): VNode {
  return h(
    "div",
    { class: "section-wrapper", style: geometry.wrapper },
    sections.map((section) => {
      const data = {
        class: ["content-section", { "middle-columns": section.place === "middle" }],
        style: geometry.section(section),
        on: { scroll: onScroll },
      };
      return h("div", data, bodyColumns(section, rows));
    }),
  );
}

export function bodyColumns({ columns }: Section, rows: Row[]): VNode[] {
  const keys = switches.cells === "replaced" ? keysOf(rows) : [];
  return columns.map((column) =>
    h(
      "div",
      { class: "content-column", attrs: { ...SCOPE }, style: columnStyle(column) },
      rows.map((row, index) => cell(column, row, keys[index])),
    ),
  );
}

function cell(column: Column, row: Row, key: string | undefined): VNode {
  const identified = column === AUTHOR && switches.rowIdentity === "attribute";
  const attrs = { ...SCOPE, ...(identified && { "data-author-id": row.id }) };
  const data = { key, attrs, class: "content-cell", style: rowStyle(row) };
  return switches.contents === "late"
    ? h(LateCell, { ...data, props: { row, column } })
    : h("div", data, column.draw(row));
}

/** A page may list a creator twice, and Vue needs keys to be unique. */
function keysOf(rows: Row[]): string[] {
  return rows.map(({ id }, index) =>
    rows.findIndex((row) => row.id === id) === index ? id : `${id}:${index}`,
  );
}
