import { formatArea, parseArea } from "../area";
import type { Cell, Cells, Sheet } from "../book";
import { ListRefusal, MAX_COLUMNS } from "../limits";
import { addLinks, type LinkFormula } from "./links";
import type { SheetEntry, Workbook } from "./open-workbook";
import { childrenOf } from "./parse-xml";
import { scanSheet, type StoredCell } from "./scan-sheet";
import type { Style } from "./styles";

/** WPS's picture in a cell, whose value is the formula's own text. */
const PICTURE = /^=?(?:_xlfn\.)?DISPIMG\(/i;

export interface ReadSheet {
  sheet: Sheet;
  filledRows: number;
  /** They may point into any sheet, so they are worked out last. */
  linkFormulas: LinkFormula[];
}

function toCell(stored: StoredCell, formula: string, styles: Style[]): Cell | undefined {
  let { value } = stored;
  if (value === undefined && formula) value = /^"([^"]*)"$/.exec(formula)?.[1] ?? `=${formula}`;
  if (value === undefined || value === "" || PICTURE.test(formula)) return undefined;
  if (typeof value !== "number") return { value };
  const { format = "General", isPercent } = styles[stored.style] ?? {};
  return { value, ...(format !== "General" && { format }), ...(isPercent && { isPercent }) };
}

export function emptySheet({ name, isHidden }: SheetEntry): ReadSheet {
  return { sheet: { name, rows: [], isHidden }, filledRows: 0, linkFormulas: [] };
}

/** Stops at the first filled row past `maxRows`. */
export function readSheet(workbook: Workbook, entry: SheetEntry, maxRows: number): ReadSheet {
  const { parts, strings, styles } = workbook;
  const read = emptySheet(entry);
  if (entry.path === undefined) return read;
  const shared = new Map<string | undefined, { formula: string; row: number; column: number }>();

  const root = scanSheet(parts.read(entry.path), strings, ({ index: row, cells: storedCells }) => {
    const cells: Cells = read.sheet.rows[row] ?? [];
    for (const stored of storedCells) {
      const { column, formula: element } = stored;
      let origin = element && { formula: element.text, row, column };
      // A formula that was filled down is written only in its first cell.
      if (origin && element?.attributes.t === "shared") {
        if (origin.formula) shared.set(element.attributes.si, origin);
        else origin = shared.get(element.attributes.si);
      }
      const cell = toCell(stored, origin?.formula ?? "", styles);
      if (cell) cells[column] = cell;
      if (origin && /HYPERLINK/i.test(origin.formula))
        read.linkFormulas.push({
          row,
          column,
          formula: origin.formula,
          shift: { rows: row - origin.row, columns: column - origin.column },
          isComputed: stored.value !== undefined,
        });
    }
    if (cells.length === 0) return;
    if (cells.length > MAX_COLUMNS) throw new ListRefusal("tooManyColumns");
    if (++read.filledRows > maxRows) throw new ListRefusal("tooManyRows");
    read.sheet.rows[row] = cells;
  });

  read.sheet.merges = childrenOf(root, "mergeCells", "mergeCell").flatMap(({ attributes }) => {
    const area = parseArea(attributes.ref);
    return area ? formatArea(area) : [];
  });
  addLinks(read.sheet, root, parts.relationshipsOf(entry.path));
  return read;
}
