import { describe, expect, test } from "vitest";

import { OFFICE, relationships, SPREADSHEET } from "~lib/export/xlsx-xml";
import { readWorkbook } from "~lib/sheets/read-workbook";

import { linkTo, longId, workbookOf } from "../../support/sheets";
import { gridOf, handWritten, SHEET, textCell, zipOf } from "./support";

const [A, B] = [1, 2].map(longId);
const PAGE = linkTo("");
const rowsOf = (content, more?) => readWorkbook(zipOf(handWritten(content, more))).sheets[0].rows;
const refusal = (reason) => expect.objectContaining({ reason });

test("every kind of cell, with or without its place", () => {
  const strings =
    "<sst><si><t>前</t><r><t>中</t></r><r><t>后</t></r><rPh><t>注音</t></rPh></si>" +
    "<si><t>a&amp;&#x1F600;_x000D__x005F_x0041_<![CDATA[<b>]]></t></si></sst>";
  const content = `<sheetData>
    <row><c t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c><c t="b"><v>1</v></c></row>
    <row r="3"><c><v>1.5E3</v></c><c t="e"><v>#N/A</v></c><c s="1"/><c><f>A3*2</f></c></row>
    <row><c t="str"><f>_xlfn.DISPIMG("ID_1",1)</f><v>=DISPIMG("ID_1",1)</v></c><c t="str"><v>007</v></c></row>
  </sheetData>`;
  expect(gridOf(zipOf(handWritten(content, { "xl/sharedStrings.xml": strings })))).toEqual([
    ["前中后", undefined, "a&😀\r_x0041_<b>", true],
    [],
    [1500, "#N/A", undefined, "=A3*2"],
    [undefined, "007"],
  ]);
});

test("a sheet is found through its relationship, under any prefix and in UTF-16", () => {
  const xml = `\uFEFF<x:worksheet xmlns:x="${SPREADSHEET}"><x:sheetData><x:row><x:c t='str'><x:v>小美</x:v></x:c></x:row></x:sheetData></x:worksheet>`;
  const parts = handWritten("", {
    "xl/_rels/workbook.xml.rels": relationships([["worksheet", "/Elsewhere/../list.xml"]]),
    "List.xml": Buffer.from(xml, "utf16le"),
  });
  expect(gridOf(zipOf(parts))).toEqual([["小美"]]);
});

test("a number says whether it is shown as a percentage", async () => {
  const formats = ["0%", "0.0%;[Red]-0.0%", '0"%"', "0\\%", "General"];
  const bytes = await workbookOf({ 名单: [formats.map(() => 0.15)] }, ({ worksheets: [sheet] }) =>
    formats.forEach((format, at) => (sheet.getCell(1, at + 1).numFmt = format)),
  );
  const [cells] = readWorkbook(bytes).sheets[0].rows;
  expect(cells.map(({ isPercent = false }) => isPercent)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("a link over several cells counts for each, however far it runs", () => {
  const rows = rowsOf(
    `<sheetData>${[1, 2, 3].map((n) => `<row>${textCell(`A${n}`, "看")}${textCell(`B${n}`, "看")}</row>`).join("")}</sheetData>
    <hyperlinks><hyperlink ref="A1:A2" r:id="rId1"/><hyperlink ref="B2:XFD1048576" r:id="rId2"/><hyperlink ref="A3" r:id="rId3"/></hyperlinks>`,
    {
      "xl/worksheets/_rels/sheet1.xml.rels": relationships(
        [linkTo(A), linkTo(B), "javascript:alert(1)"].map((link) => ["hyperlink", link]),
      ),
    },
  );
  expect(rows.map((cells) => cells.map(({ link }) => link))).toEqual([
    [linkTo(A), undefined],
    [linkTo(A), linkTo(B)],
    [undefined, linkTo(B)],
  ]);
});

describe("a HYPERLINK formula", () => {
  test.each([
    [`HYPERLINK("${PAGE}${A}","打开")`, linkTo(A)],
    [`HYPERLINK("${PAGE}"&amp;A1,"打开")`, linkTo(A)],
    [`hyperlink(CONCATENATE("${PAGE}", TRIM('名单'!$A$1)); "打"&amp;"开")`, linkTo(A)],
    [`IF(A1="","",HYPERLINK("${PAGE}"&amp;A1,"打开"))`, linkTo(A)],
    [`IF(A1="",HYPERLINK("${PAGE}${B}","别人"),"打开")`, undefined],
    [`HYPERLINK("${PAGE}"&amp;TEXT(B1,"0"),"打开")`, undefined],
    [`HYPERLINK("${PAGE}"&amp;LEFT(A1,18),"打开")`, undefined],
    [`HYPERLINK("${PAGE}"&amp;A1+1,"打开")`, undefined],
    [`HYPERLINK("${PAGE}"&amp;Z9,"打开")`, undefined],
    [`HYPERLINK(${"(".repeat(8000)}`, undefined],
  ])("%#", (formula, link) => {
    const [cells] = rowsOf(
      `<sheetData><row>${textCell("A1", A)}<c><v>${A}</v></c><c t="str"><f>${formula}</f><v>打开</v></c></row></sheetData>`,
    );
    expect(cells[2]).toEqual({ value: "打开", link });
  });

  test("that was filled down and never computed gives each row its own link", () => {
    const rows = rowsOf(`<sheetData>
      <row><c><f t="shared" si="0" ref="A1:A2">HYPERLINK($C$1&amp;B1,"打开")</f></c>${textCell("B1", A)}${textCell("C1", PAGE)}</row>
      <row><c><f t="shared" si="0"/></c>${textCell("B2", B)}</row></sheetData>`);
    expect(rows.map(([cell]) => cell)).toEqual(
      [A, B].map((id) => ({ value: "打开", link: linkTo(id) })),
    );
  });
});

test("a large sheet is refused only when it is shown", () => {
  const withLarge = (state) =>
    zipOf(
      handWritten(`<sheetData><row>${textCell("A1", A)}</row></sheetData>`, {
        "xl/workbook.xml": `<workbook xmlns:r="${OFFICE}"><sheets><sheet name="库" state="${state}" r:id="rId2"/><sheet name="名单" r:id="rId1"/></sheets></workbook>`,
        "xl/_rels/workbook.xml.rels": relationships([
          ["worksheet", `/${SHEET}`],
          ["worksheet", "large.xml"],
        ]),
        "xl/large.xml": `<worksheet><sheetData>${"<row><c><v>1</v></c></row>".repeat(20_001)}</sheetData></worksheet>`,
      }),
    );
  expect(readWorkbook(withLarge("hidden")).sheets).toMatchObject([
    { rows: [], isHidden: true },
    { rows: [[{ value: A }]] },
  ]);
  expect(() => readWorkbook(withLarge("visible"))).toThrow(refusal("tooManyRows"));
});

test("rows that are only formatted do not count", () => {
  const empty = '<row><c s="1"/></row>'.repeat(25_000);
  expect(rowsOf(`<sheetData><row>${textCell("A1", A)}</row>${empty}</sheetData>`)).toHaveLength(1);
});

test.each([
  ["tooManyColumns", `<row>${textCell("XFD1", A)}</row>`],
  ["damaged", `<row r="1">${textCell("A2", A)}</row>`],
  ["damaged", `<row r="1048577"><c><v>1</v></c></row>`],
  ["damaged", `<row><c t="s"><v>0</v></c></row>`],
  ["damaged", `<row><c><v>1</c></v></row>`],
  ["damaged", `<!DOCTYPE a [<!ENTITY b "c">]>`],
])("%s: %s", (reason, rows) => {
  expect(() => rowsOf(`<sheetData>${rows}</sheetData>`)).toThrow(refusal(reason));
});
