import { useMemo } from "react";

import type { Row } from "~lib/results/row";
import { useBatch } from "~stores/batch";
import { useShortlists } from "~stores/shortlists";

import { hasShortlistMark } from "./cells";

/** Generous for the table's 13 px type: measuring every name would take too long. */
const LATIN_PX = 9;
const WIDE_PX = 13.5;
const PADDING_PX = 22;
const MARK_PX = 48;
const LEAST_PX = 128;
/** Douyin allows twenty characters; a line of the user's own list may be a paragraph. */
const MAX_NAME_LENGTH = 20;

function widthOf(name: string): number {
  let width = 0;
  for (let at = Math.min(name.length, MAX_NAME_LENGTH) - 1; at >= 0; at--)
    width += name.charCodeAt(at) < 256 ? LATIN_PX : WIDE_PX;
  return width;
}

/** Room for every name beside its marks. */
export function useNameWidth(rows: Row[]): number {
  const submitted = useBatch((batch) => batch.submittedIds);
  const shortlisted = useShortlists((lists) => lists.shortlistedIds);
  return useMemo(
    () =>
      rows.reduce((widest, row) => {
        const { id = "", name } = row.creator;
        const marks = Number(submitted.has(id)) + Number(hasShortlistMark(row, shortlisted));
        return Math.max(widest, Math.ceil(widthOf(name || id)) + marks * MARK_PX + PADDING_PX);
      }, LEAST_PX),
    [rows, submitted, shortlisted],
  );
}
