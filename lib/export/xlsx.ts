import type { Row } from "~lib/results/row";

import { COLUMN_IDS, columnHeader, COLUMNS } from "~lib/results/columns";
import { packWorkbook, SPREADSHEET_NAMESPACE, STYLES } from "./xlsx-package";

const MAX_CELL_LENGTH = 32_767;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What XML cannot hold, and an underscore that would read as the start of such an escape. */
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]|_(?=x[\da-f]{4}_)/giu;

function escapeText(text: string): string {
  return text
    .slice(0, MAX_CELL_LENGTH)
    .replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? sign)
    .replace(NEEDS_ESCAPE, (character) => {
      return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
    });
}

function columnLetters(index: number): string {
  const before = index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1);
  return before + String.fromCharCode(65 + (index % 26));
}

/** Text goes in as shared strings, which no spreadsheet runs as a formula or rounds. */
export function buildXlsx(
  rows: Row[],
  sheetName: string,
  columns = COLUMN_IDS,
): Uint8Array<ArrayBuffer> {
  const letters = columns.map((_, index) => columnLetters(index));
  const strings = new Map<string, number>();
  const cell = (place: string, style: number, value: string | number | undefined): string => {
    if (value === undefined || value === "") return "";
    if (typeof value === "number") return `<c r="${place}" s="${style}"><v>${value}</v></c>`;
    if (!strings.has(value)) strings.set(value, strings.size);
    return `<c r="${place}" s="${style}" t="s"><v>${strings.get(value)}</v></c>`;
  };
  const lines = [undefined, ...rows].map((row, index) => {
    const cells = columns.map((id, column) => {
      const place = `${letters[column]}${index + 1}`;
      const { kind, value } = COLUMNS[id];
      return row
        ? cell(place, STYLES[kind], value(row))
        : cell(place, STYLES.header, columnHeader(id));
    });
    return `<row r="${index + 1}">${cells.join("")}</row>`;
  });
  const widths = columns.map(
    (id, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${COLUMNS[id].width}" customWidth="1"/>`,
  );

  const area = `A1:${letters.at(-1)}${lines.length}`;
  const sheet = `<worksheet xmlns="${SPREADSHEET_NAMESPACE}"><dimension ref="${area}"/>
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${widths.join("")}</cols><sheetData>${lines.join("")}</sheetData><autoFilter ref="${area}"/>
<ignoredErrors><ignoredError sqref="${area}" numberStoredAsText="1"/></ignoredErrors></worksheet>`;
  const items = [...strings.keys()].map(
    (text) => `<si><t xml:space="preserve">${escapeText(text)}</t></si>`,
  );
  const table = `<sst xmlns="${SPREADSHEET_NAMESPACE}">${items.join("")}</sst>`;
  return packWorkbook(escapeText(sheetName), sheet, table);
}
