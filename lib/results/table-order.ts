import { DEFAULT_PREFERENCES } from "~lib/preferences";

import { COLUMN_IDS, isColumnId } from "./columns";

/** What the choice is made on comes first. */
export const TABLE_ORDER = [
  ...new Set([...DEFAULT_PREFERENCES.shownColumns.filter(isColumnId), ...COLUMN_IDS]),
];
