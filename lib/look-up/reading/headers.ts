import { cellText, isFilled, type Cell, type Sheet } from "~lib/sheets/book";

import { mentionsIn } from "./cell-mentions";
import { isCommonLabel, signLabelWeight } from "./labels";
import { mergesOf } from "./merges";
import type { Area } from "./table";

const ROWS_TO_SEARCH = 30;
const MAX_HEADER_ROWS = 3;
/** As in 星图 over ID and 报价. Anything longer above a header is a title. */
const GROUP_LABEL = /^[^:\uFF1A]{1,8}$/;
/** Spares most rows of data the closer look. */
const LABEL_HINT = /[名号昵链址页人主]|[iｉ][dｄ]|kol|link|url|name|page/i;

export interface Header {
  /** Its rows, counted from 0. */
  first: number;
  last: number;
  /** From the top down. */
  labelsOf: (column: number) => string[];
}

export function filledCells({ rows }: Sheet, row: number, { left, right }: Area): Cell[] {
  return (rows[row]?.slice(left, right + 1) ?? []).filter((cell): cell is Cell => isFilled(cell));
}

export function holdsSign(cells: (Cell | undefined)[] | undefined): boolean {
  return cells?.some((cell) => mentionsIn(cell).signs.length > 0) ?? false;
}

/** 2 where the row is surely a header, 1 where it may be one, else 0. */
function headerWeight(cells: Cell[], followsData: boolean): number {
  if (holdsSign(cells)) return 0;
  const texts = cells.map(cellText);
  const weights = texts.map((text) => (LABEL_HINT.test(text) ? signLabelWeight(text) : 0));
  const best = weights.reduce((a, b) => Math.max(a, b), 0);
  if (best === 0) return 0;
  const labels = texts.filter((text, at) => weights[at] || isCommonLabel(text)).length;
  // Among rows of data, one word such as 主页链接 is a cell whose link is missing.
  if (followsData) return labels * 2 > texts.length && (labels > 1 || best === 2) ? 2 : 0;
  return labels > 1 ? 2 : best;
}

/** Merged cells show where a header has several rows. */
function headerAround(sheet: Sheet, found: number, area: Area): Header {
  const { rows } = sheet;
  const near = mergesOf(sheet).filter(
    ({ top, bottom }) => found - top < MAX_HEADER_ROWS && bottom - found < MAX_HEADER_ROWS,
  );
  let [first, last] = [found, found];
  for (const { top, bottom, left, right } of near) {
    const isGroup = bottom === found - 1 && filledCells(sheet, bottom, area).length > 1;
    const isAcross = top <= found && bottom >= found;
    const isInside = left <= area.right && right >= area.left;
    if (isInside && (isGroup || isAcross) && !rows.slice(top, bottom + 1).some(holdsSign))
      [first, last] = [Math.min(first, top), Math.max(last, bottom)];
  }

  function labelAt(row: number, column: number): string {
    const merge = near.find(
      ({ top, left, bottom, right }) =>
        top <= row && row <= bottom && left <= column && column <= right,
    );
    return cellText(rows[merge?.top ?? row]?.[merge?.left ?? column]);
  }
  function labelsOf(column: number): string[] {
    const texts = Array.from({ length: last - first + 1 }, (_, at) => labelAt(first + at, column));
    return [...new Set(texts)]
      .filter(Boolean)
      .filter((text, at, { length }) => at === length - 1 || GROUP_LABEL.test(text));
  }
  return { first, last, labelsOf };
}

/** With labels that we do not know, it is the first row of words that is as wide as the data. */
function findUnknownHeader(sheet: Sheet, rows: number[], area: Area): number | undefined {
  const cellsOf = (row: number | undefined): Cell[] => filledCells(sheet, row ?? -1, area);
  const firstWithSign = rows.findIndex((row) => holdsSign(cellsOf(row)));
  const width = Math.max(2, cellsOf(rows[firstWithSign]).length);
  return rows.slice(0, Math.max(0, firstWithSign)).find((row) => {
    const texts = cellsOf(row).map(cellText);
    return texts.length >= width && texts.every((text) => !/^[\d.,]+$|\/\//.test(text));
  });
}

/** From the top down. A title and empty rows may stand above each. */
export function findHeaders(sheet: Sheet, area: Area): Header[] {
  const headers: Header[] = [];
  const leading: number[] = [];
  let [possible, hasSeenData] = [undefined as number | undefined, false];
  for (let row = area.top; row <= area.bottom; row++) {
    const cells = filledCells(sheet, row, area);
    if (cells.length === 0) continue;
    const weight = headerWeight(cells, hasSeenData && isFilledRow(row - 1));
    const isLeading = headers.length === 0 && leading.length < ROWS_TO_SEARCH;
    if (weight === 2) {
      const header = headerAround(sheet, row, area);
      headers.push(header);
      [row, hasSeenData] = [header.last, true];
    } else if (isLeading) {
      leading.push(row);
      if (weight === 1 && !hasSeenData) possible ??= row;
      hasSeenData ||= holdsSign(cells);
    }
  }
  function isFilledRow(row: number): boolean {
    return filledCells(sheet, row, area).length > 0;
  }
  const hasLeadingData = leading.some((row) => holdsSign(filledCells(sheet, row, area)));
  const first =
    headers.length === 0 || hasLeadingData
      ? (possible ?? findUnknownHeader(sheet, leading, area))
      : undefined;
  return first === undefined ? headers : [headerAround(sheet, first, area), ...headers];
}
