import { columnHeader, columnOf, type ColumnRef } from "~lib/results/columns";
import type { Row } from "~lib/results/row";

import { safeCellText } from "./csv";

export interface PasteTable {
  text: string;
  /** What spreadsheets prefer, and the only form that can tell them an id is text. */
  html: string;
}

const AS_TEXT = String.raw` style='mso-number-format:"\@"' data-sheets-numberformat='{"1":1}' x:str`;

function plainCell(text: string): string {
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function htmlCell(text: string, isText: boolean): string {
  const escaped = text
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/\r\n?|\n/g, '<br style="mso-data-placement:same-cell">');
  return `<td${isText ? AS_TEXT : ""}>${escaped}</td>`;
}

export function buildPasteTable(rows: Row[], columns: ColumnRef[]): PasteTable {
  const isText = columns.map((column) => columnOf(column).kind === "text");
  const lines = [
    columns.map(columnHeader),
    ...rows.map((row) => columns.map((column) => safeCellText(column, row))),
  ];
  const htmlRow = (cells: string[]): string =>
    `<tr>${cells.map((text, index) => htmlCell(text, Boolean(isText[index]))).join("")}</tr>`;
  return {
    text: lines.map((cells) => cells.map(plainCell).join("\t")).join("\n"),
    html: `<meta charset="utf-8"><table>${lines.map(htmlRow).join("")}</table>`,
  };
}
