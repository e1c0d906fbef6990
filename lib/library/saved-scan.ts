import * as v from "valibot";

import { FAILURES, FiguresSchema, PeriodSchema, type RateKey } from "~lib/rates/types";
import { STOP_CAUSES } from "~lib/scan/interruption";
import { TimeSchema } from "~lib/xingtu/creator";
import { ListPageSchema } from "~lib/xingtu/list-api";

const OutputSchema = v.picklist(["csv", "xlsx", "batch"]);
export type Output = v.InferOutput<typeof OutputSchema>;

export const ScanHeadSchema = v.object({
  id: v.string(),
  /** Only format 2 stored look-ups as scans. */
  kind: v.picklist(["search", "lookup"]),
  /** The search word. */
  keyword: v.string(),
  /** The period, under its stored name. */
  window: PeriodSchema,
  /** `reloaded` while it runs, so that a scan that dies with its tab never reads as whole. */
  unfinished: v.optional(v.picklist(STOP_CAUSES)),
  /** What an unfinished scan was begun for. */
  waiting: v.optional(OutputSchema),
  /** The user chose a range, and the search has pages beyond it. */
  hasMorePages: v.boolean(),
});
export type ScanHead = v.InferOutput<typeof ScanHeadSchema>;

export const RateKeySchema = v.custom<RateKey>((key) => /^(30|90):\d{1,20}$/.test(String(key)));
export const ResultSchema = v.union([
  v.object({ figures: FiguresSchema, at: TimeSchema }),
  v.object({ failure: v.picklist(FAILURES) }),
]);

/** What is new since the last save. A page replaces the one of its number, a result that of its key. */
export const ScanUpdateSchema = v.object({
  head: ScanHeadSchema,
  /** The sender has no news of the head, so a stored one stays. */
  keepsHead: v.optional(v.boolean()),
  /** When the first page was read, if that was before this scan was first saved. */
  startedAt: v.optional(TimeSchema),
  /** Only its digest is stored. */
  searchKey: v.optional(v.string()),
  pages: v.array(ListPageSchema),
  results: v.array(v.tuple([RateKeySchema, ResultSchema])),
});
export type ScanUpdate = v.InferOutput<typeof ScanUpdateSchema>;

export interface SavedScan extends Pick<ScanUpdate, "head" | "pages" | "results"> {
  startedAt: number;
}

/** A creator's key, and whether they are now ticked. */
export const TickChangeSchema = v.tuple([v.string(), v.boolean()]);
export type TickChange = v.InferOutput<typeof TickChangeSchema>;

export interface SaveOutcome {
  isSaved: boolean;
  /** The scan was deleted or evicted. To keep what follows, save all of it under a new id. */
  isGone?: boolean;
  /** What the write threw, as text. */
  error?: string;
}

/** All that a list of scans shows, kept apart from the rows. */
export interface ScanSummary {
  head: ScanHead;
  /** The digest of the search. */
  search?: string;
  /** Given by the user. */
  name?: string;
  /** Orders scans from old to new, whatever the clock says. */
  sequence: number;
  startedAt: number;
  /** Raised by each change to the pages or the results. */
  revision: number;
  count: number;
  pageCount: number;
  /** Lacks pages or rates although its head calls it finished, as after a failed write. */
  hasGaps: boolean;
  /** Saved by format 1, which kept no search word. */
  isFromFormat1?: boolean;
}
