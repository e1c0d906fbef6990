import type { Cells } from "~lib/sheets/book";
import type { ListRefusal } from "~lib/sheets/limits";

import type { WorkbookMessage } from "./read-in-worker";
import { readWorkbook } from "./read-workbook";

/** The page is busy for as long as it takes to receive one message. */
const CELLS_PER_MESSAGE = 20_000;

const post = (message: WorkbookMessage): void => postMessage(message);

function send(bytes: Uint8Array): void {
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
  post({ book: { ...book, sheets: book.sheets.map((sheet) => ({ ...sheet, rows: [] })) } });
}

addEventListener("message", ({ data }: MessageEvent<Uint8Array>) => {
  try {
    send(data);
  } catch (error) {
    post({ refusal: (error as Partial<ListRefusal>).reason ?? "damaged" });
  }
});
