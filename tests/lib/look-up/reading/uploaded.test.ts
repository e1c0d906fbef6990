import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";

import { buildCsv } from "~lib/export/csv";
import { buildXlsx } from "~lib/export/xlsx";
import { changeTable } from "~lib/look-up/reading/list";

import { idOf, row, SEEDED } from "../../../support/fixtures";
import { linkTo, longId, toGbk, workbookOf } from "../../../support/sheets";
import { signOf, upload } from "./support";

const [A, B, C] = [1, 2, 3].map(longId);
const UID = "3456789012345678901";
const answers = ({ lines }) => lines.map(signOf);
const readBook = async (sheets, adjust?) => upload("a.xlsx", await workbookOf(sheets, adjust));

test("a GBK CSV with a title above its header", async () => {
  const text = `618 达人推荐表\r\n\r\n序号,昵称,星图ID,备注\r\n1,小美,${A},\r\n,,,\r\n2,老王,待定,"好,很好"\r\n`;
  const { lines, tables } = await upload("a.csv", toGbk(text));
  expect(tables).toMatchObject([{ headerRow: 2, taken: { name: 1, id: 2 } }]);
  expect(lines).toEqual([
    { table: 0, sheet: 0, row: 3, text: A, name: "小美", id: A },
    { table: 0, sheet: 0, row: 5, text: "老王", name: "老王" },
  ]);
});

test("an id in a number cell is never used, and a link in its row is", async () => {
  const rounded = 7.02934444479782e18;
  const list = await readBook({
    名单: [
      ["昵称", "星图ID", "备注"],
      [{ text: "小美", hyperlink: `${linkTo(A)}?from=list` }, rounded],
      [{ formula: `HYPERLINK("${linkTo(B)}","老王")`, result: "老王" }, rounded],
      ["没有链接", rounded, `对标 ${linkTo(C)}`],
      ["文本", C],
    ],
  });
  expect(answers(list)).toEqual([A, B, "没有链接", C]);
  expect(list.lines[2].rewrittenId).toBe("7.02934444479782E+18");
});

test.each([
  ["labelled", ["手机号", "抖音UID", "星图ID"], UID],
  ["unlabelled", ["甲", "乙", "丙"], "98765432101"],
])("phone numbers and Douyin UIDs are passed over: %s", async (_, header, uid) => {
  const list = await readBook({
    名单: [header, [13800138000, uid, A], ["13900139000", uid, B], [13700137000, uid]],
  });
  expect(answers(list)).toEqual([A, B, "notAnId"]);
  const byPhone = changeTable(list, 0, { taken: { id: 0 } });
  expect(answers(byPhone)).toEqual(["notAnId", "notAnId", "notAnId"]);
});

test("every shown sheet with ids is read, and a merged id counts for each of its rows", async () => {
  const sheets = {
    说明: [["报价含税"]],
    美妆: [
      ["星图ID", "形式"],
      [A, "植入"],
      [undefined, "定制"],
    ],
    旧: [[C]],
    美食: [[linkTo(B)]],
  };
  const list = await readBook(sheets, (book) => {
    book.getWorksheet("美妆").mergeCells("A2:A3");
    book.getWorksheet("旧").state = "hidden";
  });
  expect(list.tables.map(({ isRead }) => isRead)).toEqual([false, true, false, true]);
  expect(answers(changeTable(list, 2, { isRead: true }))).toEqual([A, A, C, B]);
  expect(answers(list)).toEqual([A, A, B]);
});

test("our own exports are read back, also after Excel has rounded the CSV", async () => {
  const rows = [row(101, {}, '=1+1,"x"\n'), row(102)];
  const rounded = buildCsv(rows).replace(/^\d{19}/gm, "7E+18");
  for (const content of [buildCsv(rows), buildXlsx(rows, "表"), rounded])
    expect(answers(await upload("a.csv", content))).toEqual([idOf(101), idOf(102)]);
});

test("a stray quote swallows no row, and a .txt may be a plain list", async () => {
  const quoted = `昵称,星图ID\n"小美,${A}\n老王,${B}\n`;
  expect(answers(await upload("a.csv", quoted))).toEqual([A, B]);
  expect(answers(await upload("a.txt", `${A},${B}\n${C}`))).toEqual([A, B, C]);
});

test("a table gives the same lines in any encoding, delimiter and layout", async () => {
  const words = fc.string({ unit: fc.constantFrom(...'达人美妆ab1 ,;\t\n"，'), maxLength: 8 });
  const layout = fc.record({
    rows: fc.array(fc.tuple(fc.nat().map(longId), words), { minLength: 1 }),
    encode: fc.constantFrom(
      toGbk,
      (text) => text,
      (text) => `\uFEFF${text}`,
      (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      (text) => Buffer.from(text, "utf16le").swap16(),
    ),
    delimiter: fc.constantFrom(",", ";", "\t"),
    end: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
    above: fc.constantFrom([], ["618 达人推荐表", ""], ["报价,含税;仅供参考"]),
    idColumn: fc.nat(2),
  });
  await fc.assert(
    fc.asyncProperty(layout, async ({ rows, encode, delimiter, end, above, idColumn }) => {
      const lines = [["星图ID", "备注"], ...rows].map(([id, note], index) =>
        [index || "序号", `"${note.replaceAll('"', '""')}"`]
          .toSpliced(idColumn, 0, id)
          .join(delimiter),
      );
      const list = await upload("a.csv", encode([...above, ...lines].join(end)));
      expect(answers(list)).toEqual(rows.map(([id]) => id));
    }),
    SEEDED,
  );
});

function swollenZip(declaredSize) {
  const zip = Buffer.from(
    zipSync({ "xl/worksheets/sheet1.xml": new Uint8Array(101 * 2 ** 20) }, { level: 1 }),
  );
  zip.writeUInt32LE(declaredSize, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}
const COMPOUND_FILE = Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1);
const manyIds = (count) => Array.from({ length: count }, (_, index) => [longId(index)]);

test.each([
  ["oldFormat", "a.XLS", () => COMPOUND_FILE],
  ["oldFormat", "a.et", () => COMPOUND_FILE],
  ["encrypted", "a.xlsx", () => COMPOUND_FILE],
  ["tooLarge", "a.csv", () => new Uint8Array(20 * 2 ** 20 + 1)],
  ["unpacksTooLarge", "whose sizes are false.xlsx", () => swollenZip(1000)],
  ["tooManyCreators", "a.xlsx", () => workbookOf({ 名单: manyIds(5300) })],
  ["tooManyCreators", "one long line.txt", () => `${A} `.repeat(50_000)],
  ["tooManyColumns", "one endless line.txt", () => `${A} `.repeat(900_000)],
  ["tooManyColumns", "one endless link.csv", () => `${linkTo(A)}?a=${"b".repeat(19e6)}`],
  ["tooManyRows", "a.csv", () => `${A}\n`.repeat(20_001)],
  ["notASheet", "a.xlsx", () => zipSync({ "word/document.xml": new Uint8Array(1) })],
  ["notASheet", "a.csv", () => Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")],
  ["notASheet", "a.csv", () => `<html><td>${A}</td>`],
  ["damaged", "a.xlsx", async () => (await workbookOf({ 名单: [[A]] })).subarray(0, 900)],
  ["empty", "a.csv", () => ""],
  ["noIds", "a.csv", () => "日期,金额\n2026-01-02,300"],
])("%s: %s", async (reason, name, make) => {
  await expect(upload(name, await make())).rejects.toMatchObject({ reason });
});

test("a digit that changed on the way is damage, not another creator", async () => {
  const bytes = Buffer.from(zipSync(unzipSync(await workbookOf({ 名单: [[A]] })), { level: 0 }));
  bytes.write(B, bytes.indexOf(A));
  await expect(upload("a.xlsx", bytes)).rejects.toMatchObject({ reason: "damaged" });
});

test("a workbook with a changed byte is refused, or gives the same ids", async () => {
  const whole = await workbookOf({ 名单: [["星图ID"], [A], [B], [C]] });
  const change = fc.tuple(fc.nat(whole.length - 1), fc.nat(7));
  await fc.assert(
    fc.asyncProperty(change, async ([at, bit]) => {
      const bytes = Buffer.from(whole);
      bytes[at] ^= 1 << bit;
      const result = await upload("a.xlsx", bytes).then(answers, ({ reason }) => reason);
      if (typeof result !== "string") expect(result).toEqual([A, B, C]);
    }),
    SEEDED,
  );
});
