import * as v from "valibot";

import { FieldEditSchema } from "~lib/library/own-fields";
import { ScanUpdateSchema, type SaveOutcome } from "~lib/library/saved-scan";
import { CandidateSchema, ListNameSchema, type ShortlistOverview } from "~lib/library/shortlist";
import { FundingSchema } from "~lib/plan/terms";
import { ListPageSchema } from "~lib/xingtu/list-api";

import { Nothing, type Done } from "./common";
import { SEARCH_REQUESTS, type SearchReplies } from "./searches";

export const LIBRARY_REQUESTS = {
  ...SEARCH_REQUESTS,
  saveScan: ScanUpdateSchema,
  recordPage: ListPageSchema,
  readShortlists: Nothing,
  addToShortlist: v.object({
    name: ListNameSchema,
    members: v.array(CandidateSchema),
    budgetFen: FundingSchema.entries.budgetFen,
  }),
  saveField: FieldEditSchema,
  openWorkbench: Nothing,
  clearSavedData: Nothing,
};

export interface LibraryReplies extends SearchReplies {
  saveScan: SaveOutcome;
  recordPage: Done;
  readShortlists: ShortlistOverview;
  addToShortlist: { added: number; present: number };
  /** Gone where the member or the list has been removed meanwhile. */
  saveField: { isGone: boolean };
  openWorkbench: Done;
  clearSavedData: Done;
}
