import { isFilled, type Book, type Sheet } from "~lib/sheets/book";
import { decodeText } from "~lib/sheets/decode-text";
import { ListRefusal, MAX_FILE_MB, MEGABYTE } from "~lib/sheets/limits";
import { readLines, readTable } from "~lib/sheets/read-text";

import { isIdLabel } from "./header";
import { toList, type List } from "./list";
import { columnsWithIds, surveyOf } from "./survey";

/** Far more than 5,000 links with their queries. */
const MAX_PASTED_LENGTH = 5_000_000;
const ZIP = [0x50, 0x4b];
/** The container of .xls and .et, and of any encrypted workbook. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
/** A web page, XML or a PDF. */
const DOCUMENT = /^\s*(?:<(?:!doctype|html|\?xml|table|meta|svg)|%PDF|\{\\rtf)/i;

function hasLabelledIds(table: Sheet): boolean {
  const { columns } = surveyOf(table);
  const isLabelled = columnsWithIds(table).some(
    ({ label, meaning }) => isIdLabel(label) || (meaning === "xingtuId" && label.length <= 12),
  );
  return columns.length > 1 && isLabelled;
}

/** Tabs come from a spreadsheet. Without a header over the ids, they are just separators. */
export function readPasted(text: string): List {
  if (text.length > MAX_PASTED_LENGTH) throw new ListRefusal("tooManyRows");
  const table = text.includes("\t") ? readTable(text, ["\t"]) : undefined;
  const list =
    table && hasLabelledIds(table)
      ? toList({ sheets: [table] })
      : toList({ sheets: [readLines(text)] }, [0]);
  if (list.lines.length === 0) throw new ListRefusal(text.trim() ? "noIds" : "empty");
  return list;
}

/** A text file may be a table, or ids with separators between them. */
function readTextFile(text: string, isNamedAsTable: boolean): Book {
  if (DOCUMENT.test(text)) throw new ListRefusal("notASheet");
  const table = readTable(text);
  const isTable =
    columnsWithIds(table).length <= 1 ||
    hasLabelledIds(table) ||
    (isNamedAsTable && table.rows.filter(Boolean).length > 1);
  return { sheets: [isTable ? table : readLines(text)] };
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

  const isZip = startsWith(ZIP) && (bytes[2] ?? 0) < 9;
  const book = isZip
    ? await readWorkbook(bytes)
    : readTextFile(decodeText(bytes), ending !== "txt");
  if (!book.sheets.some(({ rows }) => rows.some((cells) => cells?.some(isFilled))))
    throw new ListRefusal("empty");
  if (book.sheets.every((sheet) => columnsWithIds(sheet).length === 0)) {
    const isText = ["csv", "tsv", "txt"].includes(ending);
    throw new ListRefusal(isZip || isText ? "noIds" : "notASheet");
  }
  return { ...toList(book), fileName: file.name };
}
