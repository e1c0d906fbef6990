import * as v from "valibot";

import { PreferencesSchema, type Preferences } from "~lib/preferences";
import { ListPageSchema, type ListPage } from "~lib/xingtu/list-api";

import { Nothing, type Done } from "./common";

const Search = { searchKey: v.string() };

export const LIBRARY_REQUESTS = {
  loadPreferences: Nothing,
  savePreferences: PreferencesSchema,
  loadScan: v.object(Search),
  saveScanPage: v.object({ ...Search, page: ListPageSchema }),
  forgetScan: v.object(Search),
  clearSavedData: Nothing,
};

export interface LibraryReplies {
  loadPreferences: Preferences | undefined;
  savePreferences: Done;
  loadScan: ListPage[];
  saveScanPage: { isSaved: boolean };
  forgetScan: Done;
  clearSavedData: Done;
}
