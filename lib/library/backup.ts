import * as v from "valibot";

import { isRecord } from "~lib/util/json";

import { CandidateSchema, ListNameSchema } from "./shortlist";
import type { FilledList } from "./shortlists";

const FORMAT = "star-chart-search-enhancer/shortlists";
const VERSION = 1;
export const MAX_BACKUP_MEGABYTES = 100;

const ListsSchema = v.array(
  v.object({
    id: v.pipe(v.string(), v.nonEmpty()),
    name: ListNameSchema,
    createdAt: v.number(),
    members: v.array(CandidateSchema),
  }),
);

export type BackupProblem = "tooLarge" | "foreign" | "damaged" | "newer";

export function writeBackup(lists: FilledList[]): string {
  // Parsing leaves out each member's place: the order says it.
  return JSON.stringify({ format: FORMAT, version: VERSION, lists: v.parse(ListsSchema, lists) });
}

/** All of the file, or none of it. */
export async function readBackup(file: Blob): Promise<FilledList[] | BackupProblem> {
  if (file.size > MAX_BACKUP_MEGABYTES * 2 ** 20) return "tooLarge";
  const text = await file.text();
  let backup: unknown;
  try {
    backup = JSON.parse(text);
  } catch {
    return text.includes(FORMAT) ? "damaged" : "foreign";
  }
  if (!isRecord(backup) || backup.format !== FORMAT) return "foreign";
  if (typeof backup.version === "number" && backup.version > VERSION) return "newer";
  const { success, output } = v.safeParse(ListsSchema, backup.lists, { abortEarly: true });
  return success && backup.version === VERSION ? output : "damaged";
}
