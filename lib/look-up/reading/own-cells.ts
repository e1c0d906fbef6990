import { cellText, type Cells, type Sheet } from "~lib/sheets/book";
import { findBlocks, type Block, type Labels } from "~lib/sheets/fill/added-columns";

import { fillWords } from "../fill-words";
import { signLabelWeight } from "./labels";

const cache = new WeakMap<Sheet, Sheet>();

function blocksIn(cells: Cells | undefined, labels: Labels): Block[] {
  const isOurs = (text: unknown): boolean =>
    typeof text === "string" && (text.includes(labels.status) || text.includes(labels.note));
  if (!cells?.some((cell) => isOurs(cell?.value))) return [];
  const texts = cells.flatMap((cell, column): [number, string][] => [[column, cellText(cell)]]);
  return findBlocks(texts, labels);
}

function withoutAdded(sheet: Sheet): Sheet {
  const { labels, given } = fillWords();
  const blocks = sheet.rows.map((cells) => blocksIn(cells, labels));
  if (blocks.every(({ length }) => length === 0)) return sheet;

  // A table that was put under a filled one may use the same columns for cells of its own.
  const isSideBySide = blocks.flat().some(({ suffix }) => suffix);
  let ours = new Set<number>();
  const oursByRow = sheet.rows.map((cells, row) => {
    const columns = blocks[row]?.flatMap((block) => [...block.columns.values()]) ?? [];
    const isHeader = cells?.some(
      (cell, column) => !columns.includes(column) && signLabelWeight(cellText(cell)) === 2,
    );
    if (isHeader && !isSideBySide) ours = new Set();
    // The rows above share the set: a list without a header may have its labels under it.
    for (const column of columns) ours.add(column);
    return ours;
  });
  const rows = sheet.rows.map((cells, row) =>
    cells?.map((cell, column) => {
      const isOurLabel = blocks[row]?.length && cell?.value === given;
      return oursByRow[row]?.has(column) || isOurLabel ? undefined : cell;
    }),
  );
  return { ...sheet, rows };
}

/** Without what an earlier 回填表格 wrote, so that a filled sheet reads as it did before. */
export function ownCells(sheet: Sheet): Sheet {
  const own = cache.get(sheet) ?? withoutAdded(sheet);
  cache.set(sheet, own);
  return own;
}
