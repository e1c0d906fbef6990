import { writeWorkbook } from "~lib/export/xlsx-package";
import type { XlsxSheet } from "~lib/export/xlsx-sheet";
import { columnHeader, COLUMNS, columnText } from "~lib/results/columns";
import type { Row } from "~lib/results/row";
import { cellText, widthOf, type Cells, type Sheet } from "~lib/sheets/book";
import { MAX_COLUMNS } from "~lib/sheets/limits";
import { t } from "~lib/text";

import type { List } from "./list";
import { mergesOf } from "./merges";
import { surveyOf } from "./survey";

const ADDED = ["single", "personal", "status", "name"] as const;
const WIDTHS = { least: 9, most: 40, margin: 3, sampleRows: 50 };

function addedCells(rows: Row[]): Cells {
  return ADDED.map((id) => {
    // A line with a problem carries the user's own words as its name, not Xingtu's.
    const texts = rows.map((row) =>
      id === "name" && row.creator.problem ? "" : columnText(id, row),
    );
    return { value: texts.length > 1 ? texts.map((text) => text || "-").join(" / ") : texts[0] };
  });
}

/** Text files have no widths. A Chinese character is two wide. */
function fitWidth(rows: Sheet["rows"], column: number): number {
  const lengths = rows.map((cells) => cellText(cells?.[column]).replace(/[^ -~]/g, "  ").length);
  return Math.min(WIDTHS.most, Math.max(WIDTHS.least, ...lengths) + WIDTHS.margin);
}

function fillSheet(sheet: Sheet, answers: Map<number, Row[]>): XlsxSheet {
  // No row may move, so without a header the labels go above the list if there is room, else below.
  const [first = 0] = answers.keys();
  const { headerRow = first > 0 ? first - 1 : undefined } = surveyOf(sheet);
  const filled = widthOf(sheet);
  // A merged cell would hide whatever is written under it.
  const written = [...answers.keys(), headerRow ?? first];
  const width = mergesOf(sheet)
    .filter(({ right }) => right >= filled)
    .filter(({ top, bottom }) => written.some((row) => top <= row && row <= bottom))
    .reduce((widest, { right }) => Math.max(widest, Math.min(right + 1, MAX_COLUMNS)), filled);
  const rows = [...sheet.rows];
  const append = (row: number, added: Cells): void => {
    rows[row] = Array.from({ length: width }, (_, column) => rows[row]?.[column]).concat(added);
  };
  for (const [row, found] of answers) append(row, addedCells(found));
  const labels = ADDED.map((id) => ({ value: id === "name" ? t("xingtuName") : columnHeader(id) }));
  append(headerRow ?? rows.length, labels);

  const sample = sheet.rows.slice(headerRow).slice(0, WIDTHS.sampleRows);
  const columns = [
    ...Array.from(
      { length: width },
      (_, column) => sheet.columns[column] ?? { width: fitWidth(sample, column) },
    ),
    ...ADDED.map((id) => ({ width: Math.max(COLUMNS[id].width, 22) })),
  ];
  return { ...sheet, rows, columns, headerRow };
}

/** The user's workbook, with the answers on the right. `rows` has one row for each line. */
export function fillBack({ book, lines }: List, rows: Row[]): Uint8Array<ArrayBuffer> {
  const answers = book.sheets.map(() => new Map<number, Row[]>());
  lines.forEach(({ sheet, row }, index) => {
    const [answer, ofSheet] = [rows[index], answers[sheet]];
    if (answer) ofSheet?.set(row, [...(ofSheet.get(row) ?? []), answer]);
  });
  const sheets = book.sheets.map((sheet, index) => {
    const ofSheet = answers[index];
    return ofSheet?.size ? fillSheet(sheet, ofSheet) : sheet;
  });
  return writeWorkbook(sheets, book.countsDatesFrom1904);
}
