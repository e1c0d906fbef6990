import ExcelJS from "exceljs";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";

import { buildXlsx } from "~lib/export/xlsx";
import { writeWorkbook } from "~lib/export/xlsx-package";
import { detailPageUrl } from "~lib/xingtu/routes";

import { idOf, row } from "../../support/fixtures";

const part = (bytes, path) => strFromU8(unzipSync(bytes)[path]);
const open = async (bytes) => (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets;

test("the filter has its defined name, and the sheet's view a workbook view", () => {
  const bytes = buildXlsx([row(1), row(2)], "Tom's <表>", ["id", "name", "link"]);
  const workbook = part(bytes, "xl/workbook.xml");
  expect(workbook).toMatch(/<bookViews><workbookView[^>]*\/><\/bookViews><sheets>/);
  expect(workbook).toContain(
    `<definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">'Tom''s &lt;表&gt;'!$A$1:$C$3</definedName>`,
  );
  expect(part(bytes, "xl/worksheets/sheet1.xml")).toContain('<autoFilter ref="A1:C3"/>');
});

test("达人主页 is a link, and a name that looks like one is not", async () => {
  const noId = { ...row(2), creator: { ...row(2).creator, id: undefined } };
  const rows = [row(1, {}, "https://example.com"), noId, row(3)];
  const [sheet] = await open(buildXlsx(rows, "表", ["name", "link"]));
  const link = (number) => ({
    text: detailPageUrl(idOf(number)),
    hyperlink: detailPageUrl(idOf(number)),
  });
  expect(sheet.getCell("A2").value).toBe("https://example.com");
  expect(sheet.getColumn(2).values.slice(2)).toEqual([link(1), undefined, link(3)]);
});

test("links past the 65,530 that Excel allows a sheet stay clickable as formulas", () => {
  const rows = Array.from({ length: 65_531 }, (_, index) => {
    const link = `http://a/${index < 65_530 ? "" : "last"}`;
    return [{ value: link, link }];
  });
  const sheet = part(
    writeWorkbook([{ name: "表", rows, columns: [] }]),
    "xl/worksheets/sheet1.xml",
  );
  expect(sheet.match(/<hyperlink /g)).toHaveLength(65_530);
  expect(sheet.match(/<f>.*?<\/v>/g)).toEqual([
    '<f>HYPERLINK("http://a/last")</f><v>http://a/last</v>',
  ]);
});
