import ExcelJS from "exceljs";

/** No tail that rounding leaves, and all alike once rounded. */
export const longId = (number) => String(7029344444797820001n + 2n * BigInt(number));
export const linkTo = (id) => `https://www.xingtu.cn/ad/creator/author-homepage/douyin-video/${id}`;

const gbkCodes = new Map();

/** Node decodes GBK but does not encode it. */
export function toGbk(text) {
  const decoder = new TextDecoder("gbk");
  if (gbkCodes.size === 0) {
    for (let lead = 0xa1; lead <= 0xf7; lead++)
      for (let trail = 0xa1; trail <= 0xfe; trail++)
        gbkCodes.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  }
  return Buffer.from([...text].flatMap((sign) => gbkCodes.get(sign) ?? sign.charCodeAt(0)));
}

/** Written by a library that shares no code with the product's reader. */
export async function workbookOf(sheets, adjust = (book) => void book) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  adjust(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

export async function openWorkbook(bytes) {
  return (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets;
}

export function valuesOf(sheet) {
  return Array.from({ length: sheet.rowCount }, (_, row) =>
    Array.from(sheet.getRow(row + 1).values.slice(1)),
  );
}

export const ADDED_LABELS = [
  "单视频看后搜率",
  "个人视频看后搜率",
  "插件数据状态",
  "星图昵称",
  "星图报价",
  "报价差额",
  "预估看后搜成本",
  "查询说明",
];
