import { clearFacts, recordFacts } from "~lib/creators/fact-store";
import { saveField } from "~lib/library/edit-lists";
import { addToList } from "~lib/library/merge-lists";
import { readOverview } from "~lib/library/read-lists";
import { clearScans } from "~lib/library/remove-scans";
import { saveScan } from "~lib/library/save-scan";
import { clearLookUps } from "~lib/look-up/saved/remove-look-ups";
import { factsOfScan } from "~lib/library/scan-facts";
import type { Handlers } from "~lib/messaging/protocol";
import { clearAskedCreators } from "~lib/portraits/asked-creators";

import { clearCache } from "../requests/service";
import { openWorkbench } from "./open-workbench";
import * as searches from "./search-handlers";

export const forEveryone = {
  ...searches.forEveryone,
  // An incognito tab leaves no scan behind, and that is no failure to report.
  saveScan: (update, { tab }) => (tab?.incognito ? { isSaved: true } : saveScan(update)),
  recordPage: (page, { tab }) =>
    tab?.incognito ? undefined : recordFacts(factsOfScan({ pages: [page], results: [] })),
  readShortlists: readOverview,
  addToShortlist: ({ name, members, budgetFen }) => addToList(name, members, budgetFen),
  openWorkbench,
} satisfies Partial<Handlers>;

export const forOwnPages = {
  // Written here, so that a note is stored even if its tab closes at the last keystroke.
  saveField,
  clearSavedData: async () => {
    await Promise.all([
      clearCache(),
      clearScans(),
      clearLookUps(),
      clearFacts(),
      clearAskedCreators(),
    ]);
  },
} satisfies Partial<Handlers>;
