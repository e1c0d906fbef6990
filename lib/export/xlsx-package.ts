import { strToU8, zipSync } from "fflate";

import { writeSheet, type XlsxSheet } from "./xlsx-sheet";
import {
  escapeText,
  listOf,
  OFFICE,
  PACKAGE,
  Register,
  relationships,
  SPREADSHEET,
} from "./xlsx-xml";

const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
export const XLSX_TYPE = `${TYPE}.sheet`;

const TEXT_FORMAT = 49;
const FIRST_OWN_FORMAT = 164;

/** In the order of `STYLES` in xlsx-sheet.ts. */
function styleSheet(formats: string[]): string {
  const font = (look: string, color: string): string =>
    `<font>${look}<sz val="11"/><color rgb="FF${color}"/><name val="Calibri"/></font>`;
  const style = (format: number, fontId = 0, fillId = 0): string =>
    `<xf numFmtId="${format}" fontId="${fontId}" fillId="${fillId}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"/>`;
  const codes = formats.map(
    (code, index) =>
      `<numFmt numFmtId="${FIRST_OWN_FORMAT + index}" formatCode="${escapeText(code)}"/>`,
  );
  return `<styleSheet xmlns="${SPREADSHEET}">${listOf("numFmts", codes)}
<fonts count="3">${font("", "000000")}${font("<b/>", "000000")}${font("<u/>", "0563C1")}</fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill><fill><patternFill patternType="solid"><fgColor rgb="FFF2F3F5"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${formats.length + 4}">${style(0)}${style(0, 1, 2)}${style(TEXT_FORMAT)}${style(0, 2)}${formats.map((_, index) => style(FIRST_OWN_FORMAT + index)).join("")}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;
}

export function contentTypes(parts: [type: string, path: string][]): string {
  const overrides = [["sheet.main", "workbook.xml"], ...parts].map(
    ([type, path]) => `<Override PartName="/xl/${path}" ContentType="${TYPE}.${type}+xml"/>`,
  );
  return `<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`;
}

/** Takes each part's XML by its path. */
export function zipParts(parts: Record<string, string>): Uint8Array<ArrayBuffer> {
  const files = Object.entries(parts).map(([path, xml]): [string, Uint8Array] => [
    path,
    strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`),
  ]);
  return new Uint8Array(zipSync(Object.fromEntries(files), { level: 1 }));
}

/**
 * Written here and synchronously, because spreadsheet libraries are too large for a content script
 * and start a blob worker for large sheets, which the site's CSP may block.
 */
export function writeWorkbook(sheets: XlsxSheet[]): Uint8Array<ArrayBuffer> {
  const files: Record<string, string> = {};
  const add = (path: string, xml: string): void => {
    files[path] = xml;
  };
  const parts: [type: string, path: string][] = [
    ...sheets.map((_, index): [string, string] => [
      "worksheet",
      `worksheets/sheet${index + 1}.xml`,
    ]),
    ["styles", "styles.xml"],
    ["sharedStrings", "sharedStrings.xml"],
  ];
  add("[Content_Types].xml", contentTypes(parts));
  add("_rels/.rels", relationships([["officeDocument", "xl/workbook.xml"]]));
  add("xl/_rels/workbook.xml.rels", relationships(parts));

  const [strings, formats] = [new Register(), new Register()];
  const filterNames: string[] = [];
  const entries = sheets.map((sheet, index) => {
    const { xml, links, filterArea } = writeSheet(sheet, strings, formats);
    const [number, name] = [index + 1, escapeText(sheet.name)];
    add(`xl/worksheets/sheet${number}.xml`, xml);
    if (links.length > 0) {
      const targets = relationships(links.map((link) => ["hyperlink", link]));
      add(`xl/worksheets/_rels/sheet${number}.xml.rels`, targets);
    }
    // Excel sorts through this name, not through the sheet's own filter.
    if (filterArea)
      filterNames.push(
        `<definedName name="_xlnm._FilterDatabase" localSheetId="${index}" hidden="1">'${name.replaceAll("'", "''")}'!${filterArea}</definedName>`,
      );
    return `<sheet name="${name}" sheetId="${number}" r:id="rId${number}"/>`;
  });

  add(
    "xl/workbook.xml",
    `<workbook xmlns="${SPREADSHEET}" xmlns:r="${OFFICE}"><workbookPr/><bookViews><workbookView/></bookViews>${listOf("sheets", entries)}${listOf("definedNames", filterNames)}</workbook>`,
  );
  add("xl/styles.xml", styleSheet([...formats.keys()]));
  const items = [...strings.keys()].map(
    (text) => `<si><t xml:space="preserve">${escapeText(text)}</t></si>`,
  );
  add("xl/sharedStrings.xml", `<sst xmlns="${SPREADSHEET}">${items.join("")}</sst>`);
  return zipParts(files);
}
