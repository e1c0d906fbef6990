import { parseArea, type Area } from "~lib/sheets/area";
import type { Sheet } from "~lib/sheets/book";

/** The value of each is in its top left cell. */
export function mergesOf({ merges = [] }: Sheet): Area[] {
  return merges.flatMap((merge) => parseArea(merge) ?? []);
}

/** For each row under a cell that is merged downwards, the row that holds the value. */
export function mergedRows(sheet: Sheet, column: number): Map<number, number> {
  const tops = new Map<number, number>();
  for (const { top, left, bottom } of mergesOf(sheet)) {
    if (left !== column) continue;
    for (let row = top + 1; row <= Math.min(bottom, sheet.rows.length - 1); row++)
      tops.set(row, top);
  }
  return tops;
}
