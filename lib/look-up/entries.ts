import { cellText, type Cell } from "~lib/sheets/book";

import { findMentions, isIdLike, toHalfWidth, type Mention } from "./mentions";
import { roundsTo } from "./rounding";

/** An id with a digit too few or too many. */
const NEAR_MISS = /^\d{18,}$/;

/** A creator's id beside their link is one creator. */
function withoutEchoes(mentions: Mention[]): Mention[] {
  const links = mentions.filter(({ kind }) => kind === "link");
  if (links.length === 0) return mentions;
  const isPair = mentions.filter(isIdLike).length === 2;
  const unpaired = links.map(({ id = "" }) => id);
  return mentions.filter(({ kind, id, text }) => {
    if (kind === "link" || kind === "other") return true;
    const index = unpaired.findIndex((linked) =>
      id ? linked === id : isPair || roundsTo(linked, text),
    );
    return index < 0 || unpaired.splice(index, 1).length === 0;
  });
}

/** Among words or in a table's row, a phone number is not meant as a creator; in a bare list it is. */
function withoutAsides(mentions: Mention[], line: string): Mention[] {
  if (mentions.every(isIdLike)) return mentions;
  const isRow = line.includes("\t");
  let rest = toHalfWidth(line);
  for (const { text } of mentions.slice(0, 100)) rest = rest.replace(text, "");
  if (!isRow && !/\p{L}/u.test(rest)) return mentions;
  return mentions.filter(
    (mention) =>
      isIdLike(mention) || (!isRow && NEAR_MISS.test(mention.text) && mention.text.length !== 19),
  );
}

/** The creators that a cell, or a line of text, names. Empty where it names none. */
export function entriesOf(cell: Cell | undefined): Mention[] {
  if (!cell || (!cell.link && typeof cell.value === "number" && cell.value < 1e17)) return [];
  const text = cellText(cell);
  const written = findMentions(text);
  // Typing over a copied cell leaves the old link behind it, so what is visible goes first.
  if (cell.link && !written.some(({ id }) => id)) {
    const [behind] = findMentions(cell.link);
    if (behind?.id) return [behind];
  }
  return written.some(isIdLike) ? withoutEchoes(withoutAsides(written, text)) : [];
}
