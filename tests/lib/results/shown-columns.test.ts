import { expect, test } from "vitest";

import { readHiddenColumns, TABLE_ORDER } from "~lib/results/shown-columns";

const shown = (preferences) =>
  TABLE_ORDER.filter((id) => !readHiddenColumns(preferences).includes(id));

test("a choice of columns stored by version 1 is kept, and gains the cost alone", () => {
  const kept = shown({ hiddenColumns: ["region"] });
  expect(kept).toHaveLength(20);
  expect(["region", "themes", "cost", "cpe"].filter((id) => kept.includes(id))).toEqual([
    "themes",
    "cost",
  ]);
});

test("with no choice made the table shows a few columns, and the user may show all", () => {
  expect(shown({ hiddenColumns: [] })).toHaveLength(8);
  expect(shown({ version: 2, hiddenColumns: [] })).toHaveLength(31);
});
