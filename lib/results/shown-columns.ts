import type { Preferences } from "~lib/preferences";

import { COLUMN_IDS, type ColumnId } from "./columns";

/** What the choice is made on. */
const SHOWN_AT_FIRST: ColumnId[] = [
  "name",
  "single",
  "personal",
  "cost",
  "price",
  "followers",
  "cpm",
  "id",
];
export const HIDDEN_AT_FIRST = COLUMN_IDS.filter((id) => !SHOWN_AT_FIRST.includes(id));
export const TABLE_ORDER = [...SHOWN_AT_FIRST, ...HIDDEN_AT_FIRST];

/** Version 1 knew the columns before the cost, and showed all that the user had not hidden. */
export function readHiddenColumns({ version, hiddenColumns }: Preferences): string[] {
  if (version) return hiddenColumns;
  const newer = COLUMN_IDS.slice(COLUMN_IDS.indexOf("cost") + 1);
  return hiddenColumns.length > 0 ? [...hiddenColumns, ...newer] : HIDDEN_AT_FIRST;
}
