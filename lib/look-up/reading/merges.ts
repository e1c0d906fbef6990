import type { Sheet } from "~lib/sheets/book";

/** Counted from 0, ends included. The value is in the top left cell. */
export type Merge = Record<"top" | "left" | "bottom" | "right", number>;

function columnIndex(letters: string): number {
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export function mergesOf({ merges = [] }: Sheet): Merge[] {
  return merges.flatMap((merge) => {
    const [, left, top, right, bottom] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(merge) ?? [];
    if (!left || !right) return [];
    return {
      top: Number(top) - 1,
      left: columnIndex(left),
      bottom: Number(bottom) - 1,
      right: columnIndex(right),
    };
  });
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
