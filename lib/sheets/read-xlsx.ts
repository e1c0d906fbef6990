import { read, utils, type CellObject, type WorkSheet } from "@e965/xlsx";

import { widthOf, type Book, type Cell, type Cells, type Sheet } from "./book";
import { ListRefusal, MAX_COLUMNS } from "./limits";

const MAX_LINK_LENGTH = 2079;
const USUAL_WIDTH = 9;
/** SheetJS's code for "as the computer writes dates". */
const LOCAL_DATE = "m/d/yy";
const ERRORS: Record<number, string> = {
  0x00: "#NULL!",
  0x07: "#DIV/0!",
  0x0f: "#VALUE!",
  0x17: "#REF!",
  0x1d: "#NAME?",
  0x24: "#NUM!",
};
const LINK_FORMULA = /^\s*HYPERLINK\(\s*"([^"]+)"\s*(?:\)|[,;]\s*(?:"([^"]*)"\s*\))?)/i;

/** Only web addresses, in a spelling that Excel accepts when they are written back. */
function readLink(target: string | undefined): string | undefined {
  if (!target || !/^\s*https?:/i.test(target)) return undefined;
  try {
    const { href } = new URL(target);
    return href.length <= MAX_LINK_LENGTH ? href : undefined;
  } catch {
    return undefined;
  }
}

function readCell({ t: type, v: stored, f: formula, z: format, l }: CellObject): Cell | undefined {
  const [, target, label] = (formula && LINK_FORMULA.exec(formula)) || [];
  const link = readLink(l?.Target ?? target);
  let value = type === "z" || stored instanceof Date ? undefined : stored;
  if (type === "e") value = ERRORS[Number(stored)] ?? "#N/A";
  if (typeof value === "number" && !Number.isFinite(value)) value = undefined;
  // A program that writes formulas without computing them leaves no value.
  if (value === undefined && formula)
    value = label ?? target ?? /^"([^"]*)"$/.exec(formula)?.[1] ?? `=${formula}`;
  if (value === undefined || value === "") return link ? { value: link, link } : undefined;

  const cell: Cell = { value };
  if (link) cell.link = link;
  if (typeof value === "number" && typeof format === "string" && format !== "General")
    cell.format = format === LOCAL_DATE ? "yyyy-mm-dd" : format;
  return cell;
}

function readSheet(name: string, source: WorkSheet, isHidden: boolean): Sheet {
  const rows: Sheet["rows"] = [];
  (source["!data"] as CellObject[][] | undefined)?.forEach((objects, row) => {
    const cells: Cells = [];
    objects.forEach((object, column) => {
      const cell = readCell(object);
      if (cell) cells[column] = cell;
    });
    if (cells.length > MAX_COLUMNS) throw new ListRefusal("tooManyColumns");
    if (cells.length > 0) rows[row] = cells;
  });
  const merges = source["!merges"]?.map((range) => utils.encode_range(range));
  const sheet: Sheet = { name, rows, columns: [], merges, isHidden };
  sheet.columns = (source["!cols"] ?? [])
    .slice(0, widthOf(sheet))
    .map(({ width, hidden }) => ({ width: width || USUAL_WIDTH, isHidden: hidden }));
  return sheet;
}

/** A number cell stays a number, so that an id in one is never taken for exact. */
export function readXlsx(zip: Uint8Array, firstRows?: number): Book {
  const { SheetNames, Sheets, Workbook } = read(zip, {
    type: "array",
    dense: true,
    sheetRows: firstRows,
    cellStyles: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
  });
  const sheets = SheetNames.map((name, index) => {
    const source = Sheets[name];
    // SheetJS leaves out a sheet that it cannot read, and says nothing.
    if (!source) throw new ListRefusal("damaged");
    return readSheet(name, source, Boolean(Workbook?.Sheets?.[index]?.Hidden));
  });
  return { sheets, countsDatesFrom1904: Boolean(Workbook?.WBProps?.date1904) };
}
