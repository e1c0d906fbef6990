import fc from "fast-check";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";

import { ListRefusal } from "~lib/sheets/limits";
import { readWorkbook } from "~lib/sheets/read-workbook";

import { SEEDED } from "../../support/fixtures";
import { linkTo, longId, workbookOf } from "../../support/sheets";
import { answerFor, fill, partsOf, SHEET, zipOf } from "./support";

const [A, B] = [1, 2].map(longId);
const whole = await workbookOf({ 名单: [] }, ({ worksheets: [sheet] }) => {
  const columns = ["昵称", "星图ID"].map((name) => ({ name, filterButton: true }));
  sheet.addTable({
    name: "T",
    ref: "A1",
    columns,
    rows: [
      ["小美", A],
      ["老王", B],
    ],
  });
  sheet.getCell("A2").value = { text: "小美", hyperlink: linkTo(A) };
  sheet.getCell("A3").value = { formula: `HYPERLINK("${linkTo("")}"&B3,"老王")`, result: "老王" };
  sheet.getColumn(2).width = 24;
  sheet.mergeCells("A5:B5");
});
const parts = partsOf(whole);
const book = readWorkbook(whole);
const request = {
  tables: [{ sheet: 0, headerRow: 0, top: 1, bottom: 2, left: 0, right: 1 }],
  lines: [A, B].map((id, at) => ({ table: 0, row: at + 1, values: answerFor(id) })),
};

/** Any other exception fails the test. */
function unlessRefused(act) {
  try {
    return act();
  } catch (error) {
    if (error instanceof ListRefusal) return undefined;
    throw error;
  }
}

test("a damaged zip is refused, or gives every cell and link as it was", () => {
  const place = fc.oneof(
    fc.nat(whole.length - 1),
    fc.nat(1200).map((n) => whole.length - 1 - n),
  );
  const damage = fc.tuple(place, fc.nat(4), fc.uint8Array({ maxLength: 4 }), fc.boolean());
  fc.assert(
    fc.property(damage, ([at, cut, put, keepsLength]) => {
      const rest = whole.subarray(at + (keepsLength ? put.length : cut));
      const bytes = Buffer.concat([whole.subarray(0, at), put, rest]);
      expect(unlessRefused(() => readWorkbook(bytes)) ?? book).toEqual(book);
    }),
    SEEDED,
  );
});

test("a part that breaks off is refused", () => {
  const names = [SHEET, "xl/sharedStrings.xml", "xl/workbook.xml"];
  fc.assert(
    fc.property(fc.constantFrom(...names), fc.nat(), (name, at) => {
      const xml = parts[name].trimEnd();
      const bytes = zipOf({ ...parts, [name]: xml.slice(0, at % xml.length) });
      expect(() => readWorkbook(bytes)).toThrow(ListRefusal);
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test("damaged XML is refused, or read and filled without harm to what was read", () => {
  const { DOMParser } = new JSDOM().window;
  const isWellFormed = (xml) =>
    !new DOMParser().parseFromString(xml, "text/xml").querySelector("parsererror");
  const pieces = ["", "<", ">", "/", '"', "&", "9", "999999", "XFD", ":", "<!--", "<![CDATA["];
  const elements = ["<row/>", "<c/>", '<row r="2"/>', "</row>", "<sheetData/>", "<cols/>"];
  const names = Object.keys(parts).filter((name) => /sheet1|table1|workbook|Strings/.test(name));
  const damage = fc.record({
    name: fc.oneof(fc.constant(SHEET), fc.constantFrom(...names)),
    at: fc.noBias(fc.nat()),
    cut: fc.nat(3),
    put: fc.constantFrom(...pieces, ...elements),
  });
  let filledCount = 0;
  fc.assert(
    fc.property(damage, ({ name, at, cut, put }) => {
      const xml = parts[name];
      const isElement = elements.includes(put);
      const start = isElement ? xml.indexOf(">", at % xml.length) + 1 : at % xml.length;
      const damaged = xml.slice(0, start) + put + xml.slice(start + (isElement ? 0 : cut));
      const source = zipOf({ ...parts, [name]: damaged });
      const read = unlessRefused(() => readWorkbook(source));
      const filled = read && unlessRefused(() => fill({ ...request, source }));
      if (!filled) return;
      filledCount++;
      const { rows } = readWorkbook(filled.bytes).sheets[0];
      read.sheets[0].rows.forEach((cells, row) =>
        cells.forEach(({ value }, column) => expect(rows[row][column].value).toBe(value)),
      );
      expect(rows[2].map((cell) => cell.value)).toContain(answerFor(B).name);
      if (isWellFormed(damaged)) expect(isWellFormed(partsOf(filled.bytes)[name])).toBe(true);
    }),
    { ...SEEDED, numRuns: 150 },
  );
  expect(filledCount).toBeGreaterThan(30);
});
