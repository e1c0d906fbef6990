import ExcelJS from "exceljs";

/** Reads an .xlsx with a library that shares no code with the product's writer. */
export async function readSheet(download) {
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(await download.path());
  const [sheet] = workbook.worksheets;
  return { sheet, column: (index) => sheet.getColumn(index).values.slice(2) };
}
