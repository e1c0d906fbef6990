import { formatArea, overlaps, parseArea, type Area } from "../area";
import { amend, applySplices, type Splice } from "../xlsx/edit-xml";
import type { Workbook } from "../xlsx/open-workbook";
import { childrenOf } from "../xlsx/parse-xml";
import { hasContent } from "../xlsx/scan-sheet";
import { WIDTHS } from "./added-columns";
import { setWidths } from "./column-widths";
import { clearEarlier, putList } from "./list-cells";
import { placeColumns, type Placement, type SheetList } from "./place-columns";
import type { FillWords } from "./request";
import { readLayout, type SheetLayout } from "./sheet-layout";
import { filtersAndSorts, widenRef, type Reach } from "./widen-filters";
import { widenTable } from "./widen-table";
import { CellChanges, writeCells } from "./write-cells";

export interface FilledSheet {
  reach: Reach;
  hasLooseColumns: boolean;
  /** The user's formulas may have been computed from a value that is now another. */
  hasRenewedValues: boolean;
}

function lastColumn(placements: Placement[]): number {
  return Math.max(0, ...placements.map(({ columns }) => Math.max(...columns.values())));
}

function widenDimension({ root }: SheetLayout, placements: Placement[]): Splice[] {
  return childrenOf(root, "dimension").flatMap((element) => {
    const old = parseArea(element.attributes.ref);
    if (!old) return [];
    const areas = [old, ...placements.map(({ area }) => area)];
    const ref = formatArea({
      top: Math.min(...areas.map(({ top }) => top)),
      left: Math.min(...areas.map(({ left }) => left)),
      bottom: Math.max(...areas.map(({ bottom }) => bottom)),
      right: Math.max(old.right, lastColumn(placements)),
    });
    return amend(element, { ref });
  });
}

function newWidths(placements: Placement[]): Map<number, number> {
  const widths = new Map<number, number>();
  for (const { columns, earlier, suffix } of placements)
    for (const [id, column] of columns)
      if (!earlier?.columns.has(id)) widths.set(column, WIDTHS[id] + 2 * suffix.length);
  return widths;
}

/** Writes the sheet's part, and those of its tables. */
export function fillSheet(
  workbook: Workbook,
  path: string,
  lists: SheetList[],
  words: FillWords,
): FilledSheet {
  const layout = readLayout(workbook, path, Math.max(...lists.map(({ bottom }) => bottom)) + 1);
  const placements = placeColumns(lists, layout, words);
  const changes = new CellChanges();
  for (const placement of placements) clearEarlier(placement, { lists, layout, words }, changes);
  for (const placement of placements) putList(placement, { layout, words }, changes);

  const within = (area: Area): Placement[] => placements.filter(({ list }) => overlaps(list, area));
  let hasLooseColumns = false;
  for (const table of layout.excelTables) {
    const own = within(table.area);
    const right = lastColumn(own);
    if (right <= table.area.right) continue;
    const xml = widenTable(table, { right, own, unnamed: words.unnamed }, layout, changes);
    if (xml) workbook.parts.write(table.path, xml);
    hasLooseColumns ||= !xml;
  }
  // A filter may not run over a table.
  const reach: Reach = (area) => {
    const right = Math.max(area.right, lastColumn(within(area)));
    const isBlocked = layout.excelTables.some((table) => overlaps(table.area, { ...area, right }));
    return isBlocked ? area.right : right;
  };
  hasLooseColumns ||= layout.filters.some((area) => reach(area) < lastColumn(within(area)));

  const splices = [
    ...widenDimension(layout, placements),
    ...setWidths(layout.root, newWidths(placements)),
    ...writeCells(changes, layout, workbook.styles),
    ...filtersAndSorts(layout.root).flatMap((element) => widenRef(element, reach)),
  ];
  workbook.parts.write(path, applySplices(layout.xml, splices));

  const hasRenewedValues =
    placements.some(({ earlier }) => earlier) &&
    [...changes].some(([row, values]) =>
      layout.rows.get(row)?.cells.some((cell) => {
        const old = hasContent(cell) ? cell.value : undefined;
        return values.has(cell.column) && values.get(cell.column) !== old;
      }),
    );
  return { reach, hasLooseColumns, hasRenewedValues };
}
