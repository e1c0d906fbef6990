import { parseArea } from "../area";
import { widthOf, type Sheet } from "../book";
import { ListRefusal } from "../limits";
import { readLinkFormula, type FormulaPlace } from "./link-formula";
import { relationshipId, type Relationship } from "./package";
import { childrenOf, type XmlElement } from "./parse-xml";

const MAX_LINK_LENGTH = 2079;
/** Links do not overlap, so only a damaged file has many that each cover the whole sheet. */
const MAX_LINKED_PLACES = 2_000_000;

export interface LinkFormula {
  row: number;
  column: number;
  formula: string;
  shift: FormulaPlace["shift"];
  /** A program that writes formulas without computing them leaves no value. */
  isComputed: boolean;
}

function webAddress(target: string | undefined): string | undefined {
  if (!target || !/^\s*https?:/i.test(target)) return undefined;
  try {
    const { href } = new URL(target);
    return href.length <= MAX_LINK_LENGTH ? href : undefined;
  } catch {
    // Not an address.
    return undefined;
  }
}

/** A link over several cells counts for each, in the rows that hold anything. */
export function addLinks(
  sheet: Sheet,
  root: XmlElement,
  relationships: Map<string, Relationship>,
): void {
  const { rows } = sheet;
  const width = widthOf(sheet);
  let places = 0;
  for (const element of childrenOf(root, "hyperlinks", "hyperlink")) {
    const { ref, location } = element.attributes;
    const target = relationships.get(relationshipId(element))?.target;
    const link = webAddress(target && location ? `${target}#${location}` : target);
    const area = parseArea(ref);
    if (!link || !area) continue;
    rows[area.top] ??= [];
    const right = Math.max(area.left, Math.min(area.right, width - 1));
    for (let row = area.top; row <= Math.min(area.bottom, rows.length - 1); row++) {
      const cells = rows[row];
      places += cells ? right - area.left + 1 : 1;
      if (places > MAX_LINKED_PLACES) throw new ListRefusal("damaged");
      for (let column = area.left; cells && column <= right; column++)
        cells[column] = { value: link, ...cells[column], link };
    }
  }
}

export function addFormulaLinks(sheet: Sheet, formulas: LinkFormula[], sheets: Sheet[]): void {
  const byName = new Map(sheets.map((other) => [other.name, other]));
  const valueAt: FormulaPlace["valueAt"] = (name, row, column) =>
    (name === undefined ? sheet : byName.get(name))?.rows[row]?.[column]?.value;

  for (const { row, column, formula, shift, isComputed } of formulas) {
    const [cells, found] = [sheet.rows[row], readLinkFormula(formula, { valueAt, shift })];
    if (!cells || !found) continue;
    const cell = cells[column];
    // Inside an IF, only the cell's text shows that the link's branch was taken.
    if (isComputed && !found.isWholeFormula && String(cell?.value) !== found.label) continue;
    const link = cell?.link ?? webAddress(found.target);
    const value = (isComputed ? cell?.value : found.label) || (link ?? cell?.value);
    if (value !== undefined) cells[column] = { ...cell, value, ...(link && { link }) };
  }
}
