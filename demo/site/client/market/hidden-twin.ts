import { h, type VNode } from "vue";
import { makeCreators } from "../../data/creators";
import { PAGE_SIZE } from "../../protocol";
import type { Section } from "../grid/columns";
import { Grid } from "../grid/grid";
import type { Row } from "../row";
import { pager } from "./pager";

const LEFTOVERS: Row[] = makeCreators(PAGE_SIZE, 8999).map(({ id, name, attributes }) => ({
  id,
  name,
  facts: attributes,
}));

/** A grid and a pager as an inactive tab would leave them: hidden, stale and wired to nothing. */
export function hiddenTwin(sections: Section[], previousRows: Row[]): (VNode | null)[] {
  const style = { display: "none" };
  const rows = previousRows.length > 0 ? previousRows : LEFTOVERS;
  return [
    h(Grid, { key: "twin-grid", style, props: { sections, rows } }),
    pager({ currentPage: 3, total: 7 * PAGE_SIZE }, { key: "twin-pager", style }),
  ];
}
