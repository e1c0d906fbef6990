import { DEFAULT_PREFERENCES, type Preferences } from "~lib/preferences";
import { COLUMN_IDS } from "~lib/results/columns";

/** Versions 1 and 2 stored the columns to hide. Version 1 stored no version. */
export interface OlderPreferences extends Pick<Preferences, "drafts" | "range"> {
  version?: 2;
  hiddenColumns: string[];
}

// Columns are only ever added at the end.
const KNOWN_TO_VERSION_1: string[] = COLUMN_IDS.slice(0, 20);
const KNOWN_TO_VERSION_2: string[] = COLUMN_IDS.slice(0, 31);

function shownBy({ version, hiddenColumns }: OlderPreferences): string[] {
  const notHidden = (ids: string[]): string[] => ids.filter((id) => !hiddenColumns.includes(id));
  // The workbench of version 2 left the version out where it was the first to save.
  if (version ?? hiddenColumns.some((id) => !KNOWN_TO_VERSION_1.includes(id)))
    return notHidden(KNOWN_TO_VERSION_2);
  return hiddenColumns.length > 0
    ? [...notHidden(KNOWN_TO_VERSION_1), "cost"]
    : DEFAULT_PREFERENCES.shownColumns;
}

export function upgradePreferences(stored: Preferences | OlderPreferences): Preferences {
  if (stored.version === 3) return stored;
  return { version: 3, drafts: stored.drafts, range: stored.range, shownColumns: shownBy(stored) };
}
