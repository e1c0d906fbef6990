import { isFilled, widthOf, type Book, type Sheet } from "~lib/sheets/book";
import { decodeText } from "~lib/sheets/decode-text";
import { ListRefusal, MAX_FILE_MB, MEGABYTE } from "~lib/sheets/limits";
import { DELIMITERS, readLines, readTable } from "~lib/sheets/read-text";

import { signLabelWeight } from "./labels";
import { findTables } from "./find-tables";
import { toList, type List } from "./list";

/** Far more than 5,000 links with their queries. */
const MAX_PASTED_LENGTH = 5_000_000;
const MAX_LINE_LENGTH = 2_000_000;
const ZIP = [0x50, 0x4b];
/** The container of .xls and .et, and of any encrypted workbook. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
/** A web page, XML or a PDF. */
const DOCUMENT = /^\s*(?:<(?:!doctype|html|\?xml|table|meta|svg)|%PDF|\{\\rtf)/i;

export function isZip(bytes: Uint8Array): boolean {
  return ZIP.every((byte, at) => bytes[at] === byte) && (bytes[2] ?? 0) < 9;
}

function refuseEndlessLines(text: string): void {
  for (let start = 0; start + MAX_LINE_LENGTH < text.length; start += MAX_LINE_LENGTH / 2)
    if (!/[\r\n]/.test(text.slice(start, start + MAX_LINE_LENGTH)))
      throw new ListRefusal("tooManyColumns");
}

function hasHeader(sheet: Sheet): boolean {
  return findTables({ sheets: [sheet] }, "tables").some(
    ({ columns }) =>
      columns.filter(({ label }) => label).length > 1 &&
      columns.some(
        ({ label, meaning }) =>
          signLabelWeight(label) > 0 || (meaning === "xingtuId" && label.length <= 12),
      ),
  );
}

/** Tabs come from a spreadsheet. Commas are in any chat, so there the header must come first. */
function readPastedTable(text: string): Sheet | undefined {
  if (text.includes("\t")) return readTable(text, ["\t"]);
  const [firstLine = ""] = text.trimStart().split(/[\r\n]/, 1);
  const delimiter = DELIMITERS.find((mark) => firstLine.includes(mark));
  const isHeader = delimiter && firstLine.split(delimiter, 100).some(signLabelWeight);
  return isHeader ? readTable(text, [delimiter]) : undefined;
}

/** Without a header over the creators, tabs and commas are just separators. */
export function readPasted(text: string): List {
  if (text.length > MAX_PASTED_LENGTH) throw new ListRefusal("tooManyRows");
  refuseEndlessLines(text);
  const table = readPastedTable(text);
  const list =
    table && hasHeader(table)
      ? toList({ sheets: [table] }, "mixed")
      : toList({ sheets: [readLines(text)] }, "lines");
  if (list.lines.length + list.ignored.length === 0) throw new ListRefusal("empty");
  return list;
}

/** A text file may be a table, a chat, or ids with separators between them. */
function readTextFile(text: string, isNamedAsTable: boolean): List {
  if (DOCUMENT.test(text)) throw new ListRefusal("notASheet");
  refuseEndlessLines(text);
  const table = readTable(text);
  const isTable =
    widthOf(table) <= 1 ||
    (isNamedAsTable && table.rows.filter(Boolean).length > 1) ||
    hasHeader(table);
  return isTable
    ? toList({ sheets: [table] }, "tables")
    : toList({ sheets: [readLines(text)] }, "lines");
}

/** The content decides how a file is read, since exports often carry the wrong ending. */
export async function readUpload(
  file: Pick<File, "name" | "size" | "arrayBuffer">,
  readWorkbook: (bytes: Uint8Array) => Book | Promise<Book>,
): Promise<List> {
  const ending = /\.(\w+)$/.exec(file.name)?.[1]?.toLowerCase() ?? "";
  if (["xls", "et", "xlsb", "ods", "numbers"].includes(ending)) throw new ListRefusal("oldFormat");
  if (file.size > MAX_FILE_MB * MEGABYTE) throw new ListRefusal("tooLarge");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const startsWith = (magic: number[]): boolean => magic.every((byte, at) => bytes[at] === byte);
  if (startsWith(COMPOUND_FILE)) throw new ListRefusal("encrypted");

  const list = isZip(bytes)
    ? toList(await readWorkbook(bytes), "tables")
    : readTextFile(decodeText(bytes), ending !== "txt");
  if (!list.book.sheets.some(({ rows }) => rows.some((cells) => cells?.some(isFilled))))
    throw new ListRefusal("empty");
  const hasSigns = list.surveys.flat().some(({ signs }) => signs.size > 0);
  const isKnownEnding = isZip(bytes) || ["csv", "tsv", "txt"].includes(ending);
  if (!hasSigns && !isKnownEnding) throw new ListRefusal("notASheet");
  // With a table to choose columns in, the user can still say where the creators are.
  const hasChoice = list.tables.some(({ taken }) => Object.keys(taken).length > 0);
  if (list.lines.length + list.ignored.length === 0 && !hasSigns && !hasChoice)
    throw new ListRefusal("noIds");
  return { ...list, fileName: file.name };
}
