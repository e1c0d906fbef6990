import { expect, test } from "vitest";

import { OFFICE } from "~lib/export/xlsx-xml";

import { ADDED_LABELS, longId, workbookOf } from "../../support/sheets";
import {
  cellsFor,
  fillUpload,
  gridOf,
  handWritten,
  partsOf,
  SHEET,
  textCell,
  zipOf,
} from "./support";

const [A, B] = [1, 2].map(longId);
const refsIn = (xml) => xml.match(/(?<= ref=")[^"]*/g);
const namesIn = (xml) => xml.match(/(?<=<tableColumn [^>]*name=")[^"]*/g);
const tableOf = (bytes, number = 1) => partsOf(bytes)[`xl/tables/table${number}.xml`];

function addTable(sheet, ref, names, row, totalsRow = false) {
  const columns = names.map((name) => ({ name, filterButton: true }));
  sheet.addTable({ name: `T_${ref}`, ref, columns, rows: [row], totalsRow });
}

test("a filter, its sort and its defined name take in the new columns", async () => {
  const source = zipOf(
    handWritten(
      `<sheetData><row>${textCell("A1", "星图ID")}</row><row>${textCell("A2", A)}</row></sheetData><autoFilter ref="A1:A2"><filterColumn colId="0"/><sortState ref="A2:A2"><sortCondition ref="A1:A2"/></sortState></autoFilter>`,
      {
        "xl/workbook.xml": `<workbook xmlns:r="${OFFICE}"><sheets><sheet name="甲&amp;乙!" r:id="rId1"/></sheets><definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0">'甲&amp;乙!'!$A$1:$A$2</definedName></definedNames></workbook>`,
      },
    ),
  );
  const { bytes, hasLooseColumns } = await fillUpload(source);
  const parts = partsOf(bytes);
  expect(refsIn(parts[SHEET])).toEqual(["A1:I2", "A2:I2", "A1:A2"]);
  expect(parts["xl/workbook.xml"]).toContain(">'甲&amp;乙!'!$A$1:$I$2<");
  expect(hasLooseColumns).toBe(false);
});

test("a table is widened under names that are unique and equal to its header's cells", async () => {
  const source = await workbookOf({ 名单: [] }, ({ worksheets: [sheet] }) => {
    addTable(sheet, "A1", ["星图ID", "星图报价"], [A, 7], true);
    sheet.getCell("C9").value = "以上含税";
  });
  const { bytes, hasLooseColumns } = await fillUpload(source);
  const header = ["星图ID", "星图报价", "空列", ...ADDED_LABELS.with(4, "星图报价2")];
  expect(gridOf(bytes).slice(0, 2)).toEqual([header, [A, 7, undefined, ...cellsFor(A)]]);
  expect(namesIn(tableOf(bytes))).toEqual(header);
  expect(refsIn(tableOf(bytes))).toEqual(["A1:K3", "A1:K2"]);
  expect(tableOf(bytes)).toContain('<tableColumns count="11">');
  expect(hasLooseColumns).toBe(false);
  expect(partsOf((await fillUpload(bytes)).bytes)).toEqual(partsOf(bytes));
});

test("a table never runs over another, and the user is told", async () => {
  const source = await workbookOf({ 名单: [] }, ({ worksheets: [sheet] }) => {
    addTable(sheet, "A1", ["昵称", "星图ID"], ["小美", A]);
    addTable(sheet, "D1", ["昵称", "星图ID"], ["老王", B]);
  });
  const { bytes, hasLooseColumns } = await fillUpload(source);
  expect(tableOf(bytes, 1)).toBe(tableOf(source, 1));
  expect(refsIn(tableOf(bytes, 2))).toEqual(["D1:M2", "D1:M2"]);
  expect(hasLooseColumns).toBe(true);
});

test.each([
  ["A1:B2", "A1:U2"],
  ["D1:E2", "D1:M2"],
])("beside another list, the filter %s moves no answer without its creator", async (old, ref) => {
  const rows = [
    ["昵称", "星图ID", undefined, "昵称", "星图ID"],
    ["小美", A, undefined, "老王", B],
  ];
  const source = await workbookOf({ 名单: rows }, ({ worksheets: [s] }) => (s.autoFilter = old));
  expect(partsOf((await fillUpload(source)).bytes)[SHEET]).toContain(`<autoFilter ref="${ref}"`);
});
