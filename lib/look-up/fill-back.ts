import type { FilledBook, FillRequest } from "~lib/sheets/fill/request";
import { fillInWorker } from "~lib/sheets/in-worker";

import { fillWords } from "./fill-words";

/** The user's workbook, with the answers on the right. The page stays usable meanwhile. */
export function fillBack(request: FillRequest): Promise<FilledBook> {
  return fillInWorker(request, fillWords());
}
