import { findScan } from "~lib/library/read-scans";
import { clearScans } from "~lib/library/remove-scans";
import { inOrder, saveScan } from "~lib/library/save-scan";
import { addToList, readOverview, saveNote } from "~lib/library/shortlists";
import type { Handlers } from "~lib/messaging/protocol";
import type { Preferences } from "~lib/preferences";
import { storedValue } from "~lib/storage/database";

import { clearCache } from "../rates/service";
import { openWorkbench } from "./open-workbench";

const preferences = storedValue<Preferences>("preferences");

export const forEveryone = {
  loadPreferences: preferences.read,
  savePreferences: preferences.write,
  // An incognito tab leaves no scan behind, and that is no failure to report.
  saveScan: (update, { tab }) => (tab?.incognito ? { isSaved: true } : saveScan(update)),
  findScan: ({ searchKey, period }, { tab }) =>
    tab?.incognito ? undefined : inOrder(() => findScan(searchKey, period)),
  readShortlists: readOverview,
  addToShortlist: ({ name, members }) => addToList(name, members),
  openWorkbench,
} satisfies Partial<Handlers>;

export const forOwnPages = {
  // Written here, so that a note is stored even if its tab closes at the last keystroke.
  saveNote,
  clearSavedData: async () => {
    await Promise.all([clearCache(), clearScans()]);
  },
} satisfies Partial<Handlers>;
