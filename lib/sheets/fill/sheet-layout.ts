import { parseArea, type Area } from "../area";
import type { Workbook } from "../xlsx/open-workbook";
import { relationshipId } from "../xlsx/package";
import { childrenOf, parseXml, type XmlElement } from "../xlsx/parse-xml";
import { hasContent, scanSheet, type StoredRow } from "../xlsx/scan-sheet";
import { unescapeText } from "../xlsx/text";

/** What Excel calls a table: a part of its own, which must agree with the header's cells. */
export interface ExcelTable {
  path: string;
  xml: string;
  root: XmlElement;
  area: Area;
  headerRow: number | undefined;
  names: string[];
}

/** What is where in a worksheet's XML. */
export interface SheetLayout {
  xml: string;
  root: XmlElement;
  rows: Map<number, StoredRow>;
  merges: Area[];
  filters: Area[];
  excelTables: ExcelTable[];
}

function areasOf(elements: XmlElement[]): Area[] {
  return elements.flatMap(({ attributes }) => parseArea(attributes.ref) ?? []);
}

function readExcelTable({ parts }: Workbook, path: string | undefined): ExcelTable[] {
  if (path === undefined || !parts.has(path)) return [];
  const xml = parts.read(path);
  const root = parseXml(xml);
  return areasOf([root]).map((area) => ({
    path,
    xml,
    root,
    area,
    headerRow: root.attributes.headerRowCount === "0" ? undefined : area.top,
    names: childrenOf(root, "tableColumns", "tableColumn").map(({ attributes }) =>
      unescapeText(attributes.name ?? ""),
    ),
  }));
}

/** Empty rows are kept up to the first one past `lastRow`: formatting can leave a million. */
export function readLayout(workbook: Workbook, path: string, lastRow: number): SheetLayout {
  const xml = workbook.parts.read(path);
  const rows = new Map<number, StoredRow>();
  let previous = -1;
  const root = scanSheet(xml, workbook.strings, (row) => {
    if (Math.min(previous, row.index) <= lastRow || row.cells.some(hasContent))
      rows.set(row.index, row);
    previous = row.index;
  });
  const relationships = workbook.parts.relationshipsOf(path);
  const tablePaths = childrenOf(root, "tableParts", "tablePart").map(
    (part) => relationships.get(relationshipId(part))?.target,
  );
  return {
    xml,
    root,
    rows,
    merges: areasOf(childrenOf(root, "mergeCells", "mergeCell")),
    filters: areasOf(childrenOf(root, "autoFilter")),
    excelTables: [...new Set(tablePaths)].flatMap((tablePath) =>
      readExcelTable(workbook, tablePath),
    ),
  };
}
