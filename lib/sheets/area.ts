import { columnLetters } from "~lib/export/xlsx-xml";

/** Of a sheet in Excel. */
export const GRID = { rows: 1_048_576, columns: 16_384 };

/** Counted from 0, ends included. */
export type Area = Record<"top" | "left" | "bottom" | "right", number>;

const CORNER = /^\$?([A-Z]{1,3})?\$?([1-9]\d{0,6})?$/i;

export function columnIndex(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = number * 26 + (letters.charCodeAt(at) & 31);
  return number - 1;
}

/** Reads `B2`, `$A$1:$C$9`, `A:C` or `2:5`. */
export function parseArea(text = ""): Area | undefined {
  const [from = "", to = from] = text.split(":");
  const [, left, top] = CORNER.exec(from) ?? [];
  const [, right, bottom] = CORNER.exec(to) ?? [];
  if (!(left || top) || !left !== !right || !top !== !bottom) return undefined;
  const columns = left && right ? [left, right].map(columnIndex) : [0, GRID.columns - 1];
  const rows = top && bottom ? [Number(top) - 1, Number(bottom) - 1] : [0, GRID.rows - 1];
  const area = {
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
  };
  return area.bottom < GRID.rows && area.right < GRID.columns ? area : undefined;
}

/** `sign` is `$` for a defined name. */
export function formatArea({ top, left, bottom, right }: Area, sign = ""): string {
  const corner = (row: number, column: number): string =>
    `${sign}${columnLetters(column)}${sign}${row + 1}`;
  return `${corner(top, left)}:${corner(bottom, right)}`;
}

export function sharesRows(a: Area, b: Area): boolean {
  return a.top <= b.bottom && b.top <= a.bottom;
}

export function overlaps(a: Area, b: Area): boolean {
  return sharesRows(a, b) && a.left <= b.right && b.left <= a.right;
}
