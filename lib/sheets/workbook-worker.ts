import type { Cells } from "./book";
import { fillWorkbook } from "./fill/fill-workbook";
import type { WorkbookMessage, WorkbookTask } from "./in-worker";
import { ListRefusal } from "./limits";
import { readWorkbook } from "./read-workbook";

/** The page is busy for as long as it takes to receive one message. */
const CELLS_PER_MESSAGE = 20_000;

const post = (message: WorkbookMessage): void => postMessage(message);

function sendBook(bytes: Uint8Array): void {
  const book = readWorkbook(bytes);
  book.sheets.forEach((source, sheet) => {
    let rows: [number, Cells | undefined][] = [];
    let count = 0;
    source.rows.forEach((cells, row) => {
      rows.push([row, cells]);
      count += cells?.length ?? 0;
      if (count < CELLS_PER_MESSAGE) return;
      post({ sheet, rows });
      [rows, count] = [[], 0];
    });
    post({ sheet, rows });
  });
  post({ book: { sheets: book.sheets.map((sheet) => ({ ...sheet, rows: [] })) } });
}

addEventListener("message", ({ data }: MessageEvent<WorkbookTask>) => {
  try {
    if ("read" in data) sendBook(data.read);
    else post({ filled: fillWorkbook(data.fill, data.words) });
  } catch (error) {
    post(error instanceof ListRefusal ? { refusal: error.reason } : { error });
  }
});
