import { contentTypes, zipParts } from "~lib/export/xlsx-package";
import {
  columnLetters,
  escapeText,
  listOf,
  OFFICE,
  relationships,
  SPREADSHEET,
} from "~lib/export/xlsx-xml";

import { Styles, type Look } from "./styles";

export interface Cell {
  /** With a formula, what that comes to: previews and phones do not calculate. */
  value?: string | number | undefined;
  formula?: string;
  look?: Look;
  /** In columns. */
  span?: number;
  link?: string | undefined;
}

export interface Line {
  cells: Cell[];
  /** In points. */
  height: number;
}

export interface PrintSheet {
  name: string;
  /** In characters. */
  widths: number[];
  lines: Line[];
  /** Counted from 1. It is printed again on each page. */
  headerRow: number;
}

const A4 = 9;
const PAGE = `<printOptions horizontalCentered="1"/><pageMargins left="0.4" right="0.4" top="0.5" bottom="0.6" header="0.3" footer="0.3"/><pageSetup paperSize="${A4}" orientation="landscape" fitToWidth="1" fitToHeight="0"/><headerFooter><oddFooter>&amp;C&amp;9 &amp;P / &amp;N</oddFooter></headerFooter>`;

function writeContent({ value, formula }: Cell): string {
  const calculation = formula ? `<f>${escapeText(formula)}</f>` : "";
  if (typeof value === "number") return `>${calculation}<v>${value}</v></c>`;
  if (formula) return ` t="str">${calculation}<v>${escapeText(value ?? "")}</v></c>`;
  if (!value) return "/>";
  return ` t="inlineStr"><is><t xml:space="preserve">${escapeText(value)}</t></is></c>`;
}

function writeSheet({ widths, lines }: PrintSheet, styles: Styles, links: string[]): string {
  const merges: string[] = [];
  const anchors: string[] = [];
  const rows = lines.map(({ cells, height }, index) => {
    const placeOf = (column: number): string => columnLetters(column) + (index + 1);
    const written: string[] = [];
    for (const cell of cells) {
      const { look = {}, span = 1, link } = cell;
      const [first, style] = [placeOf(written.length), styles.numberOf(look)];
      written.push(`<c r="${first}" s="${style}"${writeContent(cell)}`);
      // A merged cell takes its lines from each of its parts.
      for (let part = 1; part < span; part++)
        written.push(`<c r="${placeOf(written.length)}" s="${style}"/>`);
      if (span > 1) merges.push(`<mergeCell ref="${first}:${placeOf(written.length - 1)}"/>`);
      if (link) anchors.push(`<hyperlink ref="${first}" r:id="rId${links.push(link)}"/>`);
    }
    return `<row r="${index + 1}" ht="${height}" customHeight="1">${written.join("")}</row>`;
  });
  const columns = widths.map(
    (width, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  const area = `A1:${columnLetters(widths.length - 1)}${lines.length}`;
  // The format prescribes this order.
  const parts = [
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    `<dimension ref="${area}"/>`,
    '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>',
    listOf("cols", columns),
    listOf("sheetData", rows),
    listOf("mergeCells", merges),
    listOf("hyperlinks", anchors),
    PAGE,
    `<ignoredErrors><ignoredError sqref="${area}" numberStoredAsText="1"/></ignoredErrors>`,
  ];
  return `<worksheet xmlns="${SPREADSHEET}" xmlns:r="${OFFICE}">${parts.join("")}</worksheet>`;
}

/** A workbook of one laid-out sheet, which prints one page wide. */
export function writePrintSheet(sheet: PrintSheet): Uint8Array<ArrayBuffer> {
  const styles = new Styles();
  const links: string[] = [];
  const xml = writeSheet(sheet, styles, links);
  const name = escapeText(sheet.name);
  const titles = `<definedName name="_xlnm.Print_Titles" localSheetId="0">'${name}'!$${sheet.headerRow}:$${sheet.headerRow}</definedName>`;
  const parts: [type: string, path: string][] = [
    ["worksheet", "worksheets/sheet1.xml"],
    ["styles", "styles.xml"],
  ];
  return zipParts({
    "[Content_Types].xml": contentTypes(parts),
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": relationships(parts),
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${OFFICE}"><bookViews><workbookView/></bookViews><sheets><sheet name="${name}" sheetId="1" r:id="rId1"/></sheets><definedNames>${titles}</definedNames></workbook>`,
    "xl/worksheets/sheet1.xml": xml,
    "xl/worksheets/_rels/sheet1.xml.rels": relationships(links.map((to) => ["hyperlink", to])),
    "xl/styles.xml": styles.toXml(),
  });
}
