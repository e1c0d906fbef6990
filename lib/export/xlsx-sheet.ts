import { columnLetters, escapeText, listOf, OFFICE, SPREADSHEET, type Register } from "./xlsx-xml";

export interface XlsxCell {
  value: string | number | boolean | undefined;
  /** A number's format code, such as `0.00%`. */
  format?: string;
  link?: string;
}

export interface XlsxSheet {
  name: string;
  rows: Iterable<(XlsxCell | undefined)[] | undefined>;
  /** Widths are in characters. */
  columns: ({ width: number } | undefined)[];
  /** Counted from 0. It is bold and frozen, and gets the filter's buttons. */
  headerRow?: number;
}

/** Positions in the workbook's `cellXfs`. The number formats follow them. */
const STYLES = { plain: 0, header: 1, text: 2, link: 3, firstFormat: 4 };
/** Excel calls a sheet with more links than this damaged. */
const MAX_LINKS = 65_530;
const MAX_FORMULA_TEXT = 255;

export interface WrittenSheet {
  xml: string;
  links: string[];
  /** As in `$A$1:$D$9`. */
  filterArea: string | undefined;
}

/** Text goes in as shared strings, which no spreadsheet runs as a formula or rounds. */
export function writeSheet(
  { rows, columns, headerRow }: XlsxSheet,
  strings: Register,
  formats: Register,
): WrittenSheet {
  const letters = ["A"];
  const links: string[] = [];
  const anchors: string[] = [];

  function writeCell({ value, format, link }: XlsxCell, place: string, isHeader: boolean): string {
    if (value === undefined || value === "") return "";
    let style = format ? STYLES.firstFormat + formats.numberOf(format) : STYLES.plain;
    if (typeof value === "string") style = link ? STYLES.link : STYLES.text;
    const start = `<c r="${place}" s="${isHeader ? STYLES.header : style}"`;

    if (link && links.length < MAX_LINKS) {
      anchors.push(`<hyperlink ref="${place}" r:id="rId${links.push(link)}"/>`);
    } else if (link === value && link.length <= MAX_FORMULA_TEXT && !link.includes('"')) {
      const text = escapeText(link);
      return `${start} t="str"><f>HYPERLINK("${text}")</f><v>${text}</v></c>`;
    }
    if (typeof value === "string") return `${start} t="s"><v>${strings.numberOf(value)}</v></c>`;
    return `${start}${typeof value === "boolean" ? ' t="b"' : ""}><v>${Number(value)}</v></c>`;
  }

  const lines: string[] = [];
  for (const row of rows) {
    const number = lines.length + 1;
    const cells = row?.map((cell, column) => {
      const place = (letters[column] ??= columnLetters(column)) + number;
      return cell ? writeCell(cell, place, lines.length === headerRow) : "";
    });
    lines.push(cells ? `<row r="${number}">${cells.join("")}</row>` : "");
  }

  const widths = columns.flatMap((column, index) =>
    column
      ? `<col min="${index + 1}" max="${index + 1}" width="${column.width}" customWidth="1"/>`
      : [],
  );
  const [lastColumn, lastRow] = [letters.at(-1), lines.length || 1];
  const area = `A1:${lastColumn}${lastRow}`;
  const frozen = (headerRow ?? -1) + 1;
  const filterArea = frozen ? `$A$${frozen}:$${lastColumn}$${lastRow}` : undefined;
  const pane = `<pane ySplit="${frozen}" topLeftCell="A${frozen + 1}" activePane="bottomLeft" state="frozen"/>`;
  // The format prescribes this order.
  const parts = [
    `<dimension ref="${area}"/>`,
    `<sheetViews><sheetView workbookViewId="0">${frozen ? pane : ""}</sheetView></sheetViews>`,
    listOf("cols", widths),
    `<sheetData>${lines.join("")}</sheetData>`,
    filterArea && `<autoFilter ref="${filterArea.replaceAll("$", "")}"/>`,
    listOf("hyperlinks", anchors),
    `<ignoredErrors><ignoredError sqref="${area}" numberStoredAsText="1"/></ignoredErrors>`,
  ];
  const xml = `<worksheet xmlns="${SPREADSHEET}" xmlns:r="${OFFICE}">${parts.join("")}</worksheet>`;
  return { xml, links, filterArea };
}
