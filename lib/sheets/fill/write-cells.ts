import { columnLetters, escapeText } from "~lib/export/xlsx-xml";

import { ListRefusal } from "../limits";
import { amend, insertAt, replace, type Splice } from "../xlsx/edit-xml";
import { childOf } from "../xlsx/parse-xml";
import { hasContent, type StoredCell, type StoredRow } from "../xlsx/scan-sheet";
import type { Style } from "../xlsx/styles";
import type { SheetLayout } from "./sheet-layout";

type Value = string | number | undefined;

/** By row, then by column. `undefined` empties a cell. */
export class CellChanges extends Map<number, Map<number, Value>> {
  put(row: number, column: number, value: Value): void {
    this.set(row, (this.get(row) ?? new Map<number, Value>()).set(column, value));
  }
}

/** Under a date's or a percentage's style, a price would read as something else. */
function suits(style: Style | undefined, isNumber: boolean): boolean {
  return !!style && !style.isMarked && (!isNumber || style.format === "General");
}

/** The row's most common plain style, so that the new cells look like their neighbours. */
function commonStyle(cells: StoredCell[], styles: Style[], isNumber: boolean): number {
  const counts = new Map<number, number>();
  let [best, most] = [0, 0];
  for (const { style } of cells) {
    if (!suits(styles[style], isNumber)) continue;
    const count = (counts.get(style) ?? 0) + 1;
    counts.set(style, count);
    if (count >= most) [best, most] = [style, count];
  }
  return best;
}

/** Text goes in as an inline string, which no spreadsheet runs as a formula or rounds. */
function cellXml(p: string, place: string, style: number, value: Value): string {
  const start = `<${p}c r="${place}"${style ? ` s="${style}"` : ""}`;
  if (value === undefined) return `${start}/>`;
  if (typeof value === "number") return `${start}><${p}v>${value}</${p}v></${p}c>`;
  const space = /^\s|\s$|\n/.test(value) ? ' xml:space="preserve"' : "";
  return `${start} t="inlineStr"><${p}is><${p}t${space}>${escapeText(value)}</${p}t></${p}is></${p}c>`;
}

/** Where each cell goes: over the one that is there, before a later one, or at the row's end. */
function editRow(
  index: number,
  row: StoredRow | undefined,
  values: Map<number, Value>,
  { prefix, styles }: { prefix: string; styles: Style[] },
): { splices: Splice[]; appended: string } {
  const cells = row?.cells ?? [];
  const neighbours = cells.filter((cell) => hasContent(cell) && !values.has(cell.column));
  const [textStyle = 0, numberStyle = 0] = [false, true].map((isNumber) =>
    commonStyle(neighbours, styles, isNumber),
  );
  const splices: Splice[] = [];
  let appended = "";
  for (const [column, value] of [...values].sort(([a], [b]) => a - b)) {
    const old = cells.find((cell) => cell.column === column);
    // A formula is the user's, wherever it stands.
    if (old?.formula || (old && hasContent(old) && old.value === value)) continue;
    const isNumber = typeof value === "number";
    const isKept =
      old && (hasContent(old) || (old.style > 0 && suits(styles[old.style], isNumber)));
    const style = isKept ? old.style : isNumber ? numberStyle : textStyle;
    const xml = cellXml(prefix, columnLetters(column) + (index + 1), style, value);
    const next = old ?? cells.find((cell) => cell.column > column);
    if (next) splices.push(old ? replace(old, xml) : insertAt(next.start, xml));
    else appended += xml;
  }
  return { splices, appended };
}

export function writeCells(changes: CellChanges, layout: SheetLayout, styles: Style[]): Splice[] {
  const data = childOf(layout.root, "sheetData");
  if (!data) throw new ListRefusal("damaged");
  const stored = [...layout.rows.values()];
  const all: Splice[] = [];
  let lastRows = "";
  for (const [index, values] of [...changes].sort(([a], [b]) => a - b)) {
    const row = layout.rows.get(index);
    const { prefix } = row?.element ?? data;
    const { splices, appended } = editRow(index, row, values, { prefix, styles });
    all.push(...splices);
    if (row) {
      const extension = childOf(row.element, "extLst");
      if (extension) all.push(insertAt(extension.start, appended));
      all.push(...amend(row.element, { spans: undefined }, extension ? "" : appended));
      continue;
    }
    const xml = `<${prefix}row r="${index + 1}">${appended}</${prefix}row>`;
    const next = stored.find((later) => later.index > index);
    if (next) all.push(insertAt(next.element.start, xml));
    else lastRows += xml;
  }
  return [...all, ...amend(data, {}, lastRows)];
}
