import { clearFacts } from "~lib/creators/fact-store";
import { saveField } from "~lib/library/edit-lists";
import { addToList } from "~lib/library/merge-lists";
import { readOverview } from "~lib/library/read-lists";
import { findScan } from "~lib/library/read-scans";
import { clearScans } from "~lib/library/remove-scans";
import { inOrder, saveScan } from "~lib/library/save-scan";
import type { Handlers } from "~lib/messaging/protocol";
import { clearAskedCreators } from "~lib/portraits/asked-creators";

import { clearCache } from "../requests/service";
import { openWorkbench } from "./open-workbench";

export const forEveryone = {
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
  saveField,
  clearSavedData: async () => {
    await Promise.all([clearCache(), clearScans(), clearFacts(), clearAskedCreators()]);
  },
} satisfies Partial<Handlers>;
