import { isRecord } from "~lib/util/json";

import { readFormat1Lists, readFormat2Lists, type BackupLists } from "./backup-lists";
import type { FilledList, MemberWithFacts } from "./shortlist";

const FORMAT = "star-chart-search-enhancer/shortlists";
const VERSION = 2;
/** Not ASCII, so it is garbled along with the names where an editor misread the file. */
const ENCODING_CHECK = "…";
/** A larger file is read only if it begins as a backup does. A backup itself has no limit. */
const MAX_UNMARKED_BYTES = 20 * 2 ** 20;
const MARK_BYTES = 1024;

export type BackupProblem = "foreign" | "damaged" | "recoded" | "newer";

/** One string, as `readBackup` needs it: what is too long to be read is not written either. */
export function writeBackup(lists: FilledList<MemberWithFacts>[]): string {
  return JSON.stringify({
    format: FORMAT,
    version: VERSION,
    encodingCheck: ENCODING_CHECK,
    lists: lists.map((list) => ({
      ...list,
      // The order says each member's place.
      members: list.members.map((member) => ({ ...member, place: undefined })),
    })),
  });
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** Streamed, so that a file that is cut within a character is not taken for another encoding. */
function decode(bytes: Uint8Array, isStrict: boolean): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: isStrict }).decode(bytes, { stream: true });
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** All of the user's work in the file, or none of it. */
export async function readBackup(file: Blob): Promise<BackupLists | BackupProblem> {
  const start = new Uint8Array(await file.slice(0, MARK_BYTES).arrayBuffer());
  const isMarked = decode(start, false)?.includes(FORMAT);
  if (!isMarked && file.size > MAX_UNMARKED_BYTES) return "foreign";
  const text = decode(new Uint8Array(await file.arrayBuffer()), true);
  if (text === undefined) return isMarked ? "recoded" : "foreign";
  let backup: unknown;
  try {
    backup = JSON.parse(text);
  } catch {
    return isMarked ? "damaged" : "foreign";
  }
  if (!isRecord(backup) || backup.format !== FORMAT) return "foreign";
  const { version, lists, encodingCheck } = backup;
  if (version === 1) return readFormat1Lists(lists) ?? "damaged";
  if (version !== VERSION)
    return typeof version === "number" && version > VERSION ? "newer" : "damaged";
  if (encodingCheck !== ENCODING_CHECK) return "recoded";
  return readFormat2Lists(lists) ?? "damaged";
}
