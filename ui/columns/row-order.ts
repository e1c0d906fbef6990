import { matches, sortRows, type Criteria } from "~lib/results/ranking";
import type { Row } from "~lib/results/row";
import type { Grid } from "~lib/xingtu/grid";
import { OWN, SELECTORS } from "~lib/xingtu/selectors";

import type { Override } from "./style-overrides";

/** The indexes of the rows to show, in order. A row that is still loading is not yet ruled out. */
export function arrangeRows(rows: Row[], criteria: Criteria): number[] {
  const kept = rows
    .map((row, index) => ({ ...row, index }))
    .filter((row) => row.rates.status === "loading" || matches(row, criteria));
  return sortRows(kept, criteria).map(({ index }) => index);
}

/** Hides and reorders with styles alone: the site's nodes stay where its framework put them. */
export function orderOverrides({ body }: Grid, order: number[], rowCount: number): Override[] {
  if (order.length === rowCount && order.every((index, place) => index === place)) return [];
  const columns = ` :is(${SELECTORS.column}, [${OWN}])`;
  const rows = Array.from({ length: rowCount }, (_, index): Override => {
    const place = order.indexOf(index);
    return {
      element: body,
      within: `${columns} > :nth-child(${index + 1} of ${SELECTORS.cell}, [data-sces-column])`,
      style: place === -1 ? { display: "none" } : { order: String(place), flex: "none" },
    };
  });
  return [
    { element: body, within: columns, style: { display: "flex", "flex-direction": "column" } },
    ...rows,
  ];
}
