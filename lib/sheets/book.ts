import type { XlsxCell } from "~lib/export/xlsx-sheet";

export interface Cell extends XlsxCell {
  /** The number is shown as a percentage: 0.15 reads 15%. */
  isPercent?: boolean;
}
/** Empty cells and rows are holes, so that every index is a place in the user's sheet. */
export type Cells = (Cell | undefined)[];

export interface Sheet {
  name: string;
  rows: (Cells | undefined)[];
  /** As in `A1:D1`. */
  merges?: string[];
  /** A hidden sheet that is over the limits comes with no rows. */
  isHidden?: boolean;
}

/** What the user brought, whatever format it came in. */
export interface Book {
  sheets: Sheet[];
}

export function cellText(cell: Cell | undefined): string {
  const value = cell?.value ?? "";
  // Written out, a long number would show digits that it does not have.
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return value.toExponential().toUpperCase();
  return String(value).trim();
}

export function isFilled(cell: Cell | undefined): boolean {
  if (typeof cell?.value === "number") return true;
  return Boolean(cell?.link) || /[^\s\p{Cf}]/u.test(cellText(cell));
}

export function widthOf({ rows }: Sheet): number {
  return rows.reduce((widest, cells) => Math.max(widest, cells?.length ?? 0), 0);
}
