import { escapeText } from "~lib/export/xlsx-xml";

import { overlaps, type Area } from "../area";
import { amend, applySplices } from "../xlsx/edit-xml";
import { childOf, childrenOf } from "../xlsx/parse-xml";
import { hasContent } from "../xlsx/scan-sheet";
import { unusedName } from "./list-cells";
import type { Placement } from "./place-columns";
import type { ExcelTable, SheetLayout } from "./sheet-layout";
import { filtersAndSorts, widenRef } from "./widen-filters";
import type { CellChanges } from "./write-cells";

/** Whether the table would take in anything but its own list, or what a table cannot hold. */
function isObstructed(added: Area, own: Placement[], layout: SheetLayout): boolean {
  const others = [...layout.merges, ...layout.filters, ...layout.excelTables.map((t) => t.area)];
  if (others.some((other) => overlaps(other, added))) return true;
  const isOfList = (column: number): boolean =>
    own.some(({ list, columns }) => column <= list.right || [...columns.values()].includes(column));
  return [...layout.rows.values()].some(
    ({ index, cells }) =>
      added.top <= index &&
      index <= added.bottom &&
      cells.some(
        (cell) =>
          added.left <= cell.column &&
          cell.column <= added.right &&
          hasContent(cell) &&
          (!isOfList(cell.column) || cell.formula?.attributes.t === "array"),
      ),
  );
}

/** The table's part with columns up to `right`, or nothing where Excel would call that damaged. */
export function widenTable(
  table: ExcelTable,
  { right, own, unnamed }: { right: number; own: Placement[]; unnamed: string },
  layout: SheetLayout,
  changes: CellChanges,
): string | undefined {
  const { root, area, headerRow } = table;
  const list = childOf(root, "tableColumns");
  const added = { ...area, left: area.right + 1, right };
  const isFromQuery = (root.attributes.tableType ?? "worksheet") !== "worksheet";
  if (!list || isFromQuery || isObstructed(added, own, layout)) return undefined;
  if (own.some(({ list: { values } }) => values.has(headerRow ?? -1))) return undefined;

  const names = [...table.names];
  for (let column = added.left; column <= right; column++) {
    const cell = layout.rows.get(headerRow ?? -1)?.cells.find((c) => c.column === column);
    const written = changes.get(headerRow ?? -1)?.get(column) ?? cell?.value ?? "";
    const name = written === "" ? unusedName(unnamed, names) : written;
    if (cell?.formula || typeof name !== "string" || unusedName(name, names) !== name)
      return undefined;
    names.push(name);
  }

  const ids = childrenOf(list, "tableColumn").map(({ attributes }) => Number(attributes.id) || 0);
  const firstId = Math.max(0, ...ids) + 1;
  const columns = names.slice(table.names.length).map((name, at) => {
    if (headerRow !== undefined) changes.put(headerRow, added.left + at, name);
    const escaped = escapeText(name).replaceAll("\n", "_x000a_").replaceAll("\t", "_x0009_");
    return `<${list.prefix}tableColumn id="${firstId + at}" name="${escaped}"/>`;
  });
  return applySplices(table.xml, [
    ...[root, ...filtersAndSorts(root)].flatMap((element) => widenRef(element, () => right)),
    ...amend(list, { count: names.length }, columns.join("")),
  ]);
}
