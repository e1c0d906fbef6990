import { GRID, overlaps, sharesRows, type Area } from "../area";
import { ListRefusal } from "../limits";
import { hasContent, type StoredRow } from "../xlsx/scan-sheet";
import { ADDED, findBlocks, type AddedColumn, type Block } from "./added-columns";
import type { FilledValues, FillWords, ListPlace } from "./request";
import { lastReferredColumn } from "./referred-columns";
import type { SheetLayout } from "./sheet-layout";

export interface SheetList extends ListPlace {
  /** By row. Empty for a list that was not looked up. */
  values: Map<number, FilledValues[]>;
}

export interface Placement {
  list: SheetList;
  /** The list with the row of its labels. */
  area: Area;
  labelRow: number | undefined;
  suffix: string;
  columns: Map<AddedColumn, number>;
  /** What an earlier fill left for this list, and the row of its labels. */
  earlier: (Block & { row: number }) | undefined;
}

export function blocksIn(row: StoredRow | undefined, { labels }: FillWords): Block[] {
  const texts = row?.cells.flatMap(({ column, value }): [number, string][] =>
    typeof value === "string" ? [[column, value.trim()]] : [],
  );
  return findBlocks(texts ?? [], labels);
}

/** No row may move, so without a header the labels go above the list if there is room, else below. */
function findLabelRow(
  list: SheetList,
  lists: SheetList[],
  layout: SheetLayout,
): number | undefined {
  const stacked = lists.filter((other) => !sharesRows(other, list));
  const isFree = (row: number | undefined): row is number =>
    row !== undefined &&
    row >= 0 &&
    row < GRID.rows &&
    !list.values.has(row) &&
    !stacked.some(({ headerRow, top, bottom }) => (headerRow ?? top) <= row && row <= bottom);
  const own = layout.excelTables.find(({ area }) => overlaps(area, list))?.headerRow;
  const isOnTop = !stacked.some(({ bottom }) => (own ?? 0) <= bottom && bottom < list.top);
  const above = Math.min(...list.values.keys()) - 1;
  return [isOnTop ? own : undefined, list.headerRow, above, list.bottom + 1].find(isFree);
}

function findEarlier(
  { list, labelRow, suffix }: Pick<Placement, "list" | "labelRow" | "suffix">,
  layout: SheetLayout,
  words: FillWords,
): Placement["earlier"] {
  const rows = labelRow === undefined ? [] : [labelRow];
  // Labels that went under a list are among its rows once it has grown or been sorted.
  if (list.headerRow === undefined)
    for (const row of layout.rows.keys())
      if (list.top <= row && row <= list.bottom + 1) rows.push(row);
  for (const row of rows) {
    const block = blocksIn(layout.rows.get(row), words).find((found) => found.suffix === suffix);
    if (block) return { ...block, row };
  }
  return undefined;
}

/** The first column that is right of the user's cells, and of anything in the list's own rows. */
function firstFreeColumn(placement: Placement, all: Placement[], layout: SheetLayout): number {
  const { area, list, labelRow } = placement;
  const ours = new Set(all.flatMap(({ earlier }) => [...(earlier?.columns.values() ?? [])]));
  let last = list.right;
  for (const { index, cells } of layout.rows.values()) {
    const isOwnRow = area.top <= index && index <= area.bottom;
    for (const cell of cells)
      if (cell.column > last && hasContent(cell) && (isOwnRow || !ours.has(cell.column)))
        last = cell.column;
  }
  last = lastReferredColumn(layout, last);
  const written = [...list.values.keys(), labelRow ?? -1];
  const inTheWay = [
    // A merged cell would hide whatever is written under it.
    ...layout.merges.filter(
      ({ top, bottom, right }) =>
        right > last && written.some((row) => top <= row && row <= bottom),
    ),
    ...layout.excelTables.map((table) => table.area),
    ...layout.filters.filter((filter) => !overlaps(filter, area)),
    ...all.map((other) => ({ ...other.area, right: Math.max(0, ...other.columns.values()) })),
  ].filter((other) => sharesRows(other, area));
  return inTheWay.reduce((most, { right }) => Math.max(most, right), last) + 1;
}

/**
 * Of lists side by side, the rightmost comes first, so that its columns touch it. Those of the
 * others say whose they are.
 */
export function placeColumns(
  lists: SheetList[],
  layout: SheetLayout,
  words: FillWords,
): Placement[] {
  const placements = lists
    .filter(({ values }) => values.size > 0)
    .sort((a, b) => b.left - a.left)
    .map((list): Placement => {
      const beside = lists.filter((other) => sharesRows(other, list));
      const number = 1 + beside.filter(({ left }) => left < list.left).length;
      const isRightmost = beside.every(({ left }) => left <= list.left);
      const suffix = isRightmost ? "" : words.suffix.replace("{number}", String(number));
      const labelRow = findLabelRow(list, lists, layout);
      const earlier = findEarlier({ list, labelRow, suffix }, layout, words);
      const area = {
        left: list.left,
        right: list.right,
        top: Math.min(list.top, labelRow ?? list.top),
        bottom: Math.max(list.bottom, labelRow ?? list.bottom),
      };
      return { list, area, labelRow, suffix, earlier, columns: new Map(earlier?.columns) };
    });

  for (const placement of placements) {
    const missing = ADDED.filter((id) => !placement.columns.has(id));
    if (missing.length === 0) continue;
    const first = firstFreeColumn(placement, placements, layout);
    if (first + missing.length > GRID.columns) throw new ListRefusal("tooManyColumns");
    missing.forEach((id, at) => placement.columns.set(id, first + at));
  }
  return placements;
}
