import type { Book, Cells, Sheet } from "./book";
import type { FilledBook, FillRequest, FillWords } from "./fill/request";
import { ListRefusal, type RefusalCause } from "./limits";

export type WorkbookTask = { read: Uint8Array } | { fill: FillRequest; words: FillWords };

/** A book's rows come in parts, and then the book without them. */
export type WorkbookMessage =
  | { sheet: number; rows: [row: number, cells: Cells | undefined][] }
  | { book: Book }
  | { filled: FilledBook }
  | { refusal: RefusalCause }
  | { error: unknown };

/** `onMessage` returns the result once it has it. */
function runInWorker<Result>(
  task: WorkbookTask,
  onMessage: (message: WorkbookMessage) => Result | undefined,
): Promise<Result> {
  const worker = new Worker(new URL("./workbook-worker.ts", import.meta.url), { type: "module" });
  return new Promise<Result>((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message ?? "The worker did not start"));
    worker.onmessageerror = () => reject(new ListRefusal("unpacksTooLarge"));
    worker.onmessage = ({ data }: MessageEvent<WorkbookMessage>) => {
      if ("refusal" in data) return reject(new ListRefusal(data.refusal));
      if ("error" in data) return reject(data.error);
      const result = onMessage(data);
      if (result) resolve(result);
    };
    worker.postMessage(task);
  }).finally(() => worker.terminate());
}

/** Reads a workbook while the page stays usable. */
export function readInWorker(bytes: Uint8Array): Promise<Book> {
  const rowsOf: Sheet["rows"][] = [];
  return runInWorker({ read: bytes }, (message) => {
    if ("rows" in message)
      for (const [row, cells] of message.rows) (rowsOf[message.sheet] ??= [])[row] = cells;
    if (!("book" in message)) return undefined;
    return {
      sheets: message.book.sheets.map((sheet, at) => ({ ...sheet, rows: rowsOf[at] ?? [] })),
    };
  });
}

export function fillInWorker(fill: FillRequest, words: FillWords): Promise<FilledBook> {
  return runInWorker({ fill, words }, (message) =>
    "filled" in message ? message.filled : undefined,
  );
}
