import * as v from "valibot";

export const RANGE_NAMES = ["all", "current", "first5", "first10", "custom"] as const;
export type RangeName = (typeof RANGE_NAMES)[number];

export const MAX_DRAFT_LENGTH = 100;
const Typed = v.pipe(v.string(), v.maxLength(MAX_DRAFT_LENGTH));

/** What the toolbar remembers between visits. Remembering never applies or starts anything. */
export const PreferencesSchema = v.object({
  /** Absent in version 1. */
  version: v.optional(v.literal(2)),
  drafts: v.object({ single: Typed, personal: Typed, pages: Typed }),
  range: v.picklist(RANGE_NAMES),
  hiddenColumns: v.array(v.string()),
});
export type Preferences = v.InferOutput<typeof PreferencesSchema>;
