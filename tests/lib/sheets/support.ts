import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

import { OFFICE, relationships, SPREADSHEET } from "~lib/export/xlsx-xml";
import { fillWords } from "~lib/look-up/fill-words";
import { fillWorkbook } from "~lib/sheets/fill/fill-workbook";
import { readWorkbook } from "~lib/sheets/read-workbook";

import { upload } from "../look-up/reading/support";

export const zipOf = (parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [
        name,
        typeof part === "string" ? strToU8(part) : part,
      ]),
    ),
  );

export const partsOf = (zip) =>
  Object.fromEntries(
    Object.entries(unzipSync(zip)).map(([name, b]) => [name, strFromU8(b, false)]),
  );

export const SHEET = "xl/worksheets/sheet1.xml";

/** The parts of a workbook whose one sheet holds this XML. */
export function handWritten(content, more = {}) {
  return {
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${OFFICE}"><sheets><sheet name="名单" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([["worksheet", "worksheets/sheet1.xml"]]),
    [SHEET]: `<worksheet xmlns="${SPREADSHEET}" xmlns:r="${OFFICE}">${content}</worksheet>`,
    ...more,
  };
}

export const textCell = (place, text) =>
  `<c r="${place}" t="inlineStr"><is><t>${text}</t></is></c>`;

export const gridOf = (bytes, sheet = 0) =>
  Array.from(readWorkbook(bytes).sheets[sheet].rows, (cells = []) =>
    Array.from(cells, (cell) => cell?.value),
  );

/** All eight values, each telling whose it is. */
export function answerFor(who, price = 1000) {
  const tag = who.slice(-3);
  const [single, personal, name, cost, note] = ["单", "个", "名", "本", "注"].map((s) => s + tag);
  return { single, personal, status: "成功", name, price, quoteGap: -5, cost, note };
}
export const cellsFor = (who, price?) => Object.values(answerFor(who, price));

export const fill = (request) => fillWorkbook(request, fillWords());

export function fillList({ book, tables, lines }, workbook?, answer = answerFor) {
  const filled = lines.map((line) => ({ ...line, values: answer(line.id ?? line.text) }));
  return fill({ source: workbook ?? book, tables, lines: filled });
}

/** Reads the list as the workbench does, and answers every line. */
export async function fillUpload(workbook, answer?) {
  return fillList(await upload("a.xlsx", workbook), workbook, answer);
}
