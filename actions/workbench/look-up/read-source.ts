import { logError } from "~lib/errors/log";
import type { List } from "~lib/look-up/reading/list";
import { readPasted, readUpload } from "~lib/look-up/reading/read-list";
import { readInWorker } from "~lib/sheets/in-worker";
import {
  ListRefusal,
  MAX_CREATORS,
  MAX_FILE_MB,
  MAX_ROWS,
  MAX_UNPACKED_MB,
} from "~lib/sheets/limits";
import { t } from "~lib/text";
import { changeLookUp, type OpenLookUp } from "~stores/workbench/look-up";

const LIMITS = {
  fileMb: MAX_FILE_MB,
  unpackedMb: MAX_UNPACKED_MB,
  rows: MAX_ROWS.toLocaleString("en"),
  creators: MAX_CREATORS.toLocaleString("en"),
};

export function describeRefusal(error: unknown): string {
  if (error instanceof ListRefusal) return t(`refusal_${error.reason}`, LIMITS);
  // The browser could not read the file, as when it was changed after it was chosen.
  if (error instanceof DOMException) return t("refusal_unreadable", { detail: error.name });
  logError("reading a list", error);
  return t("refusal_unexpected", { detail: String(error) });
}

/** The file is read once, so that what is stored is what was shown. */
export async function readFile(
  file: File,
): Promise<{ cells: List; source: Uint8Array<ArrayBuffer> }> {
  let reading: Promise<ArrayBuffer> | undefined;
  const arrayBuffer = (): Promise<ArrayBuffer> => (reading ??= file.arrayBuffer());
  const cells = await readUpload({ name: file.name, size: file.size, arrayBuffer }, readInWorker);
  return { cells, source: new Uint8Array(await arrayBuffer()) };
}

/** The list with its cells, and with the columns that the user chose. None without a source. */
export async function cellsOf({
  head,
  list,
  cells,
  source,
}: OpenLookUp): Promise<List | undefined> {
  if (cells || source === undefined) return cells;
  const read =
    typeof source === "string"
      ? readPasted(source)
      : (await readFile(new File([source], list.fileName ?? ""))).cells;
  const { tables, takenBack, lines, ignored } = list;
  const whole = { ...read, tables, takenBack, lines, ignored };
  changeLookUp(head.id, { cells: whole });
  return whole;
}
