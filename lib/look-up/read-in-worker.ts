import type { Book, Cells, Sheet } from "~lib/sheets/book";
import { ListRefusal, type RefusalCause } from "~lib/sheets/limits";

/** The rows come in parts, and then the book without them. */
export type WorkbookMessage =
  | { sheet: number; rows: [row: number, cells: Cells | undefined][] }
  | { book: Book }
  | { refusal: RefusalCause };

/** Reads a workbook while the page stays usable. */
export function readInWorker(bytes: Uint8Array): Promise<Book> {
  const worker = new Worker(new URL("./workbook-worker.ts", import.meta.url), { type: "module" });
  const rowsOf: Sheet["rows"][] = [];
  return new Promise<Book>((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.onmessageerror = () => reject(new ListRefusal("unpacksTooLarge"));
    worker.onmessage = ({ data }: MessageEvent<WorkbookMessage>) => {
      if ("refusal" in data) return reject(new ListRefusal(data.refusal));
      if ("book" in data) {
        const sheets = data.book.sheets.map((sheet, at) => ({ ...sheet, rows: rowsOf[at] ?? [] }));
        return resolve({ ...data.book, sheets });
      }
      for (const [row, cells] of data.rows) (rowsOf[data.sheet] ??= [])[row] = cells;
    };
    worker.postMessage(bytes);
  }).finally(() => worker.terminate());
}
