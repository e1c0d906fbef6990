import { overlaps } from "../area";
import { hasContent } from "../xlsx/scan-sheet";
import type { AddedColumn } from "./added-columns";
import { blocksIn, type Placement, type SheetList } from "./place-columns";
import type { FilledValues, FillWords } from "./request";
import type { SheetLayout } from "./sheet-layout";
import type { CellChanges } from "./write-cells";

/** Excel calls a table with one name twice damaged. */
export function unusedName(name: string, taken: string[]): string {
  const folded = new Set(taken.map((other) => other.toLowerCase()));
  let number = 1;
  while (folded.has(`${name}${number > 1 ? number : ""}`.toLowerCase())) number++;
  return `${name}${number > 1 ? number : ""}`;
}

/** Several creators on one row keep their order, with `-` for what one of them lacks. */
function joined(lines: FilledValues[], id: AddedColumn): string | number | undefined {
  const values = lines.map(({ [id]: value }) =>
    value === "" || (typeof value === "number" && !Number.isFinite(value)) ? undefined : value,
  );
  if (values.length === 1 || values.every((value) => value === undefined)) return values[0];
  return values.map((value) => value ?? "-").join(" / ");
}

/** Empties what an earlier fill wrote in rows that name nobody now, down to the next list. */
export function clearEarlier(
  { list, labelRow, earlier }: Placement,
  { lists, layout, words }: { lists: SheetList[]; layout: SheetLayout; words: FillWords },
  changes: CellChanges,
): void {
  if (!earlier) return;
  const next = lists.filter(({ top }) => top > list.bottom).map((l) => l.headerRow ?? l.top);
  const [first, end] = [Math.min(earlier.row, list.top), Math.min(...next)];
  const ours = [...earlier.columns.values()];
  // Every filled row has a status. A row without one is the user's, such as a total.
  const status = earlier.columns.get("status");
  for (const row of layout.rows.values()) {
    const { index, cells } = row;
    if (index < first || (index === labelRow && index === earlier.row)) continue;
    const isBelow = index > Math.max(list.bottom, earlier.row);
    if (isBelow && (index >= end || blocksIn(row, words).length > 0)) break;
    const filled = cells.filter((cell) => hasContent(cell) && ours.includes(cell.column));
    const isOurs = status === undefined ? !isBelow : filled.some(({ column }) => column === status);
    if (isOurs) for (const { column } of filled) changes.put(index, column, undefined);
  }
}

export function putList(
  { list, area, labelRow, suffix, columns, earlier }: Placement,
  { layout, words }: { layout: SheetLayout; words: FillWords },
  changes: CellChanges,
): void {
  const names = layout.excelTables.flatMap((table) =>
    overlaps(table.area, area) ? table.names : [],
  );
  for (const [id, column] of columns) {
    const isLabelled = earlier?.row === labelRow && earlier?.columns.has(id);
    if (labelRow !== undefined && !isLabelled)
      changes.put(labelRow, column, unusedName(words.labels[id] + suffix, names));
    for (const [row, lines] of list.values) changes.put(row, column, joined(lines, id));
  }
}
