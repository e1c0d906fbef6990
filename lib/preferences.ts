export const RANGE_NAMES = ["all", "current", "first5", "first10", "custom"] as const;
export type RangeName = (typeof RANGE_NAMES)[number];

export const MAX_DRAFT_LENGTH = 100;

/** What is remembered between visits. Remembering never applies or starts anything. */
export interface Preferences {
  version: 3;
  drafts: { single: string; personal: string; pages: string };
  range: RangeName;
  /** What the user chose to show, so that a column added later does not appear unasked. */
  shownColumns: string[];
}

export const DEFAULT_PREFERENCES: Preferences = {
  version: 3,
  drafts: { single: "", personal: "", pages: "20" },
  range: "all",
  shownColumns: ["name", "single", "personal", "cost", "price", "followers", "cpm", "id"],
};

/** Only what the user has just changed, so that a stale tab overwrites nothing else. */
export interface PreferencesChange {
  drafts?: Partial<Preferences["drafts"]>;
  range?: RangeName;
  column?: { id: string; isShown: boolean };
}

export function withChange(before: Preferences, change: PreferencesChange): Preferences {
  const { drafts, range = before.range, column } = change;
  const others = before.shownColumns.filter((id) => id !== column?.id);
  return {
    ...before,
    drafts: { ...before.drafts, ...drafts },
    range,
    shownColumns: column?.isShown ? [...others, column.id] : others,
  };
}
