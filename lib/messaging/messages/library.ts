import * as v from "valibot";

import { FieldEditSchema } from "~lib/library/own-fields";
import { ScanUpdateSchema, type SavedScan, type SaveOutcome } from "~lib/library/saved-scan";
import { CandidateSchema, ListNameSchema, type ShortlistOverview } from "~lib/library/shortlist";
import { PeriodSchema } from "~lib/rates/types";

import { Nothing, type Done } from "./common";

export const LIBRARY_REQUESTS = {
  saveScan: ScanUpdateSchema,
  findScan: v.object({ searchKey: v.string(), period: PeriodSchema }),
  readShortlists: Nothing,
  addToShortlist: v.object({ name: ListNameSchema, members: v.array(CandidateSchema) }),
  saveField: FieldEditSchema,
  openWorkbench: Nothing,
  clearSavedData: Nothing,
};

export interface LibraryReplies {
  saveScan: SaveOutcome;
  findScan: SavedScan | undefined;
  readShortlists: ShortlistOverview;
  addToShortlist: { added: number; present: number };
  /** Gone where the member or the list has been removed meanwhile. */
  saveField: { isGone: boolean };
  openWorkbench: Done;
  clearSavedData: Done;
}
