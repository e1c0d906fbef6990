import { writeWorkbook } from "~lib/export/xlsx-package";

import { cellText, widthOf, type Book, type Sheet } from "../book";
import type { FilledLine, FillRequest, FillWords, ListPlace } from "./request";

const WIDTH = { least: 9, most: 40, margin: 3, sampleRows: 50 };

/** Text has no widths. A Chinese character is two wide. */
function fitColumns(sheet: Sheet, firstRow: number): { width: number }[] {
  const sample = sheet.rows.slice(firstRow, firstRow + WIDTH.sampleRows);
  return Array.from({ length: widthOf(sheet) }, (_, column) => {
    const lengths = Array.from(
      sample,
      (cells) =>
        cellText(cells?.[column])
          .slice(0, WIDTH.most)
          .replace(/[^ -~]/g, "  ").length,
    );
    return { width: Math.min(WIDTH.most, Math.max(WIDTH.least, ...lengths) + WIDTH.margin) };
  });
}

/** Moves rows, which no formula can mind here. `tables` and `lines` are changed to match. */
function makeRoom(
  sheet: Sheet,
  tables: ListPlace[],
  lines: Map<number, FilledLine[]>,
  given: string,
): Sheet {
  const rows: Sheet["rows"] = [];
  const spans = Array.from(sheet.rows, (cells, row) => {
    const headless = tables.find(({ top, headerRow }) => top === row && headerRow === undefined);
    if (headless) rows.push(headless.isFreeText ? [{ value: given }] : undefined);
    const first = rows.push(cells) - 1;
    const ofRow = lines.get(row) ?? [];
    const isFreeText = tables.some((t) => t.isFreeText && t.top <= row && row <= t.bottom);
    const isSplit = isFreeText && ofRow.length > 1 && ofRow.every(({ text }) => text);
    for (const line of ofRow) line.row = isSplit ? rows.push([{ value: line.text }]) - 1 : first;
    return { first, last: rows.length - 1 };
  });
  for (const table of tables) {
    table.top = spans[table.top]?.first ?? rows.length;
    table.bottom = spans[table.bottom]?.last ?? rows.length - 1;
    table.headerRow = table.headerRow === undefined ? table.top - 1 : spans[table.headerRow]?.first;
  }
  return { ...sheet, rows };
}

/**
 * What was read from text, as a workbook in which every field stays text. A list without a header
 * gets a row for one, and each of several creators on a line of free text gets a row under it.
 */
export function toWorkbook(
  book: Book,
  request: FillRequest,
  { given }: FillWords,
): FillRequest & { source: Uint8Array } {
  const tables = request.tables.map((table) => ({ ...table }));
  const lines = request.lines.map((line) => ({ ...line }));
  const sheets = book.sheets.map((source, index) => {
    const own = tables.filter(({ sheet }) => sheet === index);
    const byRow = new Map<number, FilledLine[]>();
    for (const line of lines) {
      if (tables[line.table]?.sheet !== index) continue;
      if (!byRow.get(line.row)?.push(line)) byRow.set(line.row, [line]);
    }
    const sheet = makeRoom(source, own, byRow, given);
    // One filter over several lists would sort them into each other.
    const headerRow = own.length === 1 ? own[0]?.headerRow : undefined;
    return { ...sheet, headerRow, columns: fitColumns(sheet, own[0]?.headerRow ?? 0) };
  });
  return { source: writeWorkbook(sheets), tables, lines };
}
