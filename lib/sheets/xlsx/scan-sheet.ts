import { columnIndex, GRID } from "../area";
import type { Cell } from "../book";
import { ListRefusal } from "../limits";
import { childOf, isTrue, parseXml, type XmlElement } from "./parse-xml";
import { richText, unescapeText } from "./text";

const PLACE = /^([A-Z]{1,3})(\d+)$/i;

/** A cell as the file has it, empty or not. */
export interface StoredCell {
  column: number;
  value: Cell["value"];
  formula: XmlElement | undefined;
  style: number;
  start: number;
  end: number;
}

export interface StoredRow {
  index: number;
  element: XmlElement;
  cells: StoredCell[];
}

export function hasContent({ value, formula }: StoredCell): boolean {
  return (value !== undefined && value !== "") || formula !== undefined;
}

function checked(index: number, count: number): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new ListRefusal("damaged");
}

/** A number stays a number, so that an id in one is never taken for exact. */
function valueOf(cell: XmlElement, strings: string[]): Cell["value"] {
  const type = cell.attributes.t;
  const inline = childOf(cell, "is");
  const text = childOf(cell, "v")?.text;
  if (inline && (type === "inlineStr" || text === undefined)) return richText(inline);
  if (text === undefined) return undefined;
  if (type === "str" || type === "inlineStr") return unescapeText(text);
  if (text.trim() === "") return undefined;
  if (type === "s") return strings[checked(Number(text), strings.length)];
  if (type === "b") return isTrue(text.trim());
  return type !== "e" && Number.isFinite(Number(text)) ? Number(text) : text;
}

function readRow(element: XmlElement, previous: number, strings: string[]): StoredRow {
  const elements = element.children.filter(({ name }) => name === "c");
  // A row or a cell without `r` follows the one before it.
  const number = element.attributes.r ?? PLACE.exec(elements[0]?.attributes.r ?? "")?.[2];
  const index = checked(number === undefined ? previous + 1 : Number(number) - 1, GRID.rows);
  let column = -1;
  const cells = elements.map((cell): StoredCell => {
    const { r, s } = cell.attributes;
    const place = r === undefined ? undefined : PLACE.exec(r);
    // A cell that names another row could end up beside another creator.
    if (place !== undefined && Number(place?.[2]) !== index + 1) throw new ListRefusal("damaged");
    column = checked(place?.[1] ? columnIndex(place[1]) : column + 1, GRID.columns);
    return {
      column,
      value: valueOf(cell, strings),
      formula: childOf(cell, "f"),
      style: Number(s) || 0,
      start: cell.start,
      end: cell.end,
    };
  });
  element.children = element.children.filter(({ name }) => name !== "c");
  return { index, element, cells };
}

/** Hands over a worksheet's rows one by one, and returns the rest of it. */
export function scanSheet(
  xml: string,
  strings: string[],
  onRow: (row: StoredRow) => void,
): XmlElement {
  let previous = -1;
  const root = parseXml(xml, (element, parent) => {
    if (element.name !== "row" || parent.name !== "sheetData") return false;
    const row = readRow(element, previous, strings);
    previous = row.index;
    onRow(row);
    return true;
  });
  if (root.name !== "worksheet") throw new ListRefusal("damaged");
  return root;
}
