import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it, onTestFinished } from "vitest";

import { buildPlanWorkbook } from "~lib/plan/workbook/plan-workbook";
import { idOf } from "~tests/support/fixtures";

import { member, seeded } from "./support";

const SHEET = "xl/worksheets/sheet1.xml";
const known = { price: 10_000, plays: 1e6, single: "0.25%-0.5%" };
const ROWS = [
  member(1, { ...known, name: "=1+1", terms: { stage: "confirmed", rebatePercent: 30 } }),
  member(2, { terms: { agreedFen: 10_010 }, note: "<等>档期" }),
  member(3, { plays: 1e5, single: ">1%" }),
];

function build(rows, funding = {}, leftOut = { dropped: 0, others: 0 }) {
  return buildPlanWorkbook({ name: "618 美妆", funding, rows, leftOut, at: 1.8e12 });
}

async function read(bytes) {
  return (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets[0];
}

describe("the plan's workbook", () => {
  it("stores each sum as a formula with its value, and no lacking figure as 0", async () => {
    const sheet = await read(build(ROWS, { budgetFen: 1_000_000 }, { dropped: 2, others: 4 }));
    const results = (...places) => places.map((place) => sheet.getCell(place).result);
    expect(results("B5", "A6", "B6", "F6", "F7")).toEqual([
      10_605.11,
      "超出",
      605.11,
      7605.11,
      10_500,
    ]);
    expect(results("G12", "K4", "K5", "K7")).toEqual(["—", 3500, "无上限", 3]);
    expect(sheet.getCell("A10").text).toBe("=1+1");
    expect(sheet.getCell("B10").value).toBe(idOf(1));
    expect(sheet.getCell("A8").text).toMatch(/另有 4 位未勾选.*1 位缺报价.*一人带来 71%/);
    expect(sheet.pageSetup).toMatchObject({ fitToPage: true, fitToWidth: 1, fitToHeight: 0 });
  });

  const hasLibreOffice = spawnSync("soffice", ["--version"]).status === 0;

  it.skipIf(!hasLibreOffice)(
    "is recalculated by LibreOffice to the values it stores",
    async () => {
      const random = seeded();
      // Ten fen times an odd percentage is half a fen.
      const halves = Array.from({ length: 200 }, (_, index) => {
        const agreedFen = Math.floor(random() * 10 ** (1 + (index % 7))) * 20 + 10;
        const rebatePercent = index % 2 ? 5 + 10 * (index % 10) : Math.floor(random() * 1e4) / 100;
        return member(index + 4, { ...known, terms: { agreedFen, rebatePercent } });
      });
      const books = [
        build([...ROWS, ...halves], { budgetFen: 5e7 }),
        build(halves, { budgetFen: 1e11, feePercent: 6.35 }),
        build([member(1)]),
        build([member(1, { ...known, single: ">1%" })]),
        build([member(1, { ...known, single: "<0.02%" })], { budgetFen: 1_050_000 }),
      ];
      const folder = mkdtempSync(join(tmpdir(), "plan-"));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const paths = books.map((bytes, index) => {
        const parts = unzipSync(bytes);
        const bare = strFromU8(parts[SHEET]).replace(/<\/f><v>[^<]*<\/v>/g, "</f>");
        const path = join(folder, `${index}.xlsx`);
        writeFileSync(path, zipSync({ ...parts, [SHEET]: strToU8(bare) }));
        return path;
      });
      const profile = `-env:UserInstallation=file://${folder}/profile`;
      const convert = ["--convert-to", "xlsx", "--outdir", join(folder, "out")];
      execFileSync("soffice", [profile, "--headless", ...convert, ...paths]);

      const resultsOf = async (bytes) => {
        const results = {};
        (await read(bytes)).eachRow((row) =>
          row.eachCell(({ formula, address, result = 0 }) => {
            if (formula) results[address] = result.toFixed?.(5) ?? result;
          }),
        );
        return results;
      };
      for (const [index, bytes] of books.entries()) {
        const recalculated = await resultsOf(readFileSync(join(folder, "out", `${index}.xlsx`)));
        expect(recalculated).toEqual(await resultsOf(bytes));
      }
    },
    120_000,
  );
});
