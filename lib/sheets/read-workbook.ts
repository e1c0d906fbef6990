import type { Book } from "./book";
import { ListRefusal, MAX_ROWS } from "./limits";
import { addFormulaLinks } from "./xlsx/links";
import { openWorkbook } from "./xlsx/open-workbook";
import { emptySheet, readSheet } from "./xlsx/read-sheet";

function isOverLimit(error: unknown): boolean {
  return error instanceof ListRefusal && ["tooManyRows", "tooManyColumns"].includes(error.reason);
}

/** The cells of an .xlsx file. It takes seconds for a wide sheet, so pages use `readInWorker`. */
export function readWorkbook(bytes: Uint8Array): Book {
  const workbook = openWorkbook(bytes);
  // Hidden sheets have a limit of their own, since the user may not know that they are there.
  const rowsLeft = { shown: MAX_ROWS, hidden: MAX_ROWS };
  const all = workbook.sheets.map((entry) => {
    const kind = entry.isHidden ? "hidden" : "shown";
    try {
      const read = readSheet(workbook, entry, rowsLeft[kind]);
      rowsLeft[kind] -= read.filledRows;
      return read;
    } catch (error) {
      if (!entry.isHidden || !isOverLimit(error)) throw error;
      return emptySheet(entry);
    }
  });
  const sheets = all.map(({ sheet }) => sheet);
  for (const { sheet, linkFormulas } of all)
    if (linkFormulas.length > 0) addFormulaLinks(sheet, linkFormulas, sheets);
  return { sheets };
}
