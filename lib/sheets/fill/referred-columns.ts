import { parseArea } from "../area";
import type { SheetLayout } from "./sheet-layout";

/** A range that runs farther than this means "all the rest", and cannot be avoided. */
const MAX_SKIPPED = 26;
const MAX_FORMULA_LENGTH = 8192;
const TEXT = /"[^"]*"|'[^']*'/g;
/** In the formula's own sheet, and not a function's name such as `LOG10`. */
const REFERENCE =
  /(?<![\w!$:.])\$?[A-Z]{1,3}(?:\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|:\$?[A-Z]{1,3})(?![\w(!])/g;

/** At least `last`. A sum such as `SUM(C2:Z2)` would count prices that were written inside it. */
export function lastReferredColumn({ rows }: SheetLayout, last: number): number {
  let most = last;
  for (const { cells } of rows.values())
    for (const { formula } of cells) {
      const references = formula?.text
        .slice(0, MAX_FORMULA_LENGTH)
        .replace(TEXT, "")
        .match(REFERENCE);
      for (const reference of references ?? []) {
        const right = parseArea(reference)?.right ?? 0;
        if (right <= last + MAX_SKIPPED) most = Math.max(most, right);
      }
    }
  return most;
}
