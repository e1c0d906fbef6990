import { h, type VNode } from "vue";
import { makeCreators } from "../../data/creators";
import { PAGE_SIZE } from "../../protocol";
import type { Section } from "../grid/columns";
import { Grid } from "../grid/grid";
import { SavedGrid } from "../grid/saved-grid";
import type { Row } from "../row";
import { isSavedLayout } from "../switches";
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
  const paging = { page: 3, total: 7 * PAGE_SIZE, turn: (): void => undefined };
  const props = { sections, rows };
  return isSavedLayout
    ? [h(SavedGrid, { key: "twin-grid", style, props }, [pager(paging, {})])]
    : [h(Grid, { key: "twin-grid", style, props }), pager(paging, { key: "twin-pager", style })];
}

/** The same inside the list, where the saved page keeps its pager and its empty state. */
export function hiddenInnerTwins(): (VNode | null)[] {
  const style = { display: "none" };
  return [
    h("div", { key: "twin-empty", class: "illustration-message no-data", style }),
    pager({ page: 4, total: 9 * PAGE_SIZE, turn: () => undefined }, { key: "twin-pager", style }),
  ];
}
