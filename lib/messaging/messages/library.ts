import * as v from "valibot";

import { ScanUpdateSchema, type SavedScan, type SaveOutcome } from "~lib/library/saved-scan";
import { CandidateSchema, ListNameSchema, type ShortlistOverview } from "~lib/library/shortlist";
import { PeriodSchema } from "~lib/rates/types";

import { Nothing, type Done } from "./common";

export const LIBRARY_REQUESTS = {
  saveScan: ScanUpdateSchema,
  findScan: v.object({ searchKey: v.string(), period: PeriodSchema }),
  readShortlists: Nothing,
  addToShortlist: v.object({ name: ListNameSchema, members: v.array(CandidateSchema) }),
  saveNote: v.object({ listId: v.string(), id: v.string(), before: v.string(), after: v.string() }),
  openWorkbench: Nothing,
  clearSavedData: Nothing,
};

export interface LibraryReplies {
  saveScan: SaveOutcome;
  findScan: SavedScan | undefined;
  readShortlists: ShortlistOverview;
  addToShortlist: { added: number; present: number };
  /** The note as stored; none where the creator is no longer on the list. */
  saveNote: { note?: string };
  openWorkbench: Done;
  clearSavedData: Done;
}
