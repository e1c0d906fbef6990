import * as v from "valibot";

import { MAX_DRAFT_LENGTH, RANGE_NAMES, type Preferences } from "~lib/preferences";

import { Nothing } from "./common";

const Typed = v.pipe(v.string(), v.maxLength(MAX_DRAFT_LENGTH));
const Draft = v.exactOptional(Typed);

export const PREFERENCES_REQUESTS = {
  loadPreferences: Nothing,
  changePreferences: v.object({
    drafts: v.optional(v.object({ single: Draft, personal: Draft, pages: Draft })),
    range: v.optional(v.picklist(RANGE_NAMES)),
    column: v.optional(v.object({ id: Typed, isShown: v.boolean() })),
  }),
};

export interface PreferencesReplies {
  loadPreferences: Preferences;
  changePreferences: Preferences;
}
