import { cellText, type Cell } from "~lib/sheets/book";

import { findMentions, namesCreator, type Mention } from "./mentions";

export interface CellMentions {
  written: Mention[];
  /** The link behind the cell's text. */
  behind: Mention | undefined;
  /** Both, but for numbers and addresses that name no creator. */
  signs: Mention[];
}

const NONE: CellMentions = { written: [], behind: undefined, signs: [] };
/** Smaller numbers are no id, rounded or whole. */
const SMALLEST_ID = 1e17;
const known = new WeakMap<Cell, CellMentions>();

/** Reads a cell once, however often it is asked about. */
export function mentionsIn(cell: Cell | undefined): CellMentions {
  if (!cell || (!cell.link && typeof cell.value === "number" && cell.value < SMALLEST_ID))
    return NONE;
  const remembered = known.get(cell);
  if (remembered) return remembered;
  const written = findMentions(cellText(cell));
  const behind = cell.link ? findMentions(cell.link).find(namesCreator) : undefined;
  if (written.length === 0 && !behind) return NONE;
  const found = {
    written,
    behind,
    signs: [...written.filter(namesCreator), ...(behind ? [behind] : [])],
  };
  known.set(cell, found);
  return found;
}
