import type { Book } from "~lib/sheets/book";
import { ListRefusal, MAX_CREATORS } from "~lib/sheets/limits";
import { readXlsx } from "~lib/sheets/read-xlsx";
import { prepareWorkbook } from "~lib/sheets/workbook-parts";

import { toList } from "./list";

/** Enough rows to tell that there are too many creators. */
const FIRST_ROWS = MAX_CREATORS + 200;

/** Takes seconds for a wide sheet, so the workbench has a worker do it. */
export function readWorkbook(bytes: Uint8Array): Book {
  try {
    const { zip, rowCount } = prepareWorkbook(bytes);
    if (rowCount > FIRST_ROWS) toList(readXlsx(zip, FIRST_ROWS));
    return readXlsx(zip);
  } catch (error) {
    throw error instanceof ListRefusal ? error : new ListRefusal("damaged");
  }
}
