import * as v from "valibot";

import { AuthorIdSchema, PeriodSchema } from "~lib/rates/types";
import { CreatorSchema } from "~lib/xingtu/creator";

import { ResultSchema } from "./saved-scan";

/** A creator on the way into a shortlist, from a table or from a backup. */
export const CandidateSchema = v.object({
  creator: v.object({ ...CreatorSchema.entries, id: AuthorIdSchema }),
  /** The period, under its stored name. */
  window: PeriodSchema,
  result: v.optional(ResultSchema),
  note: v.string(),
});
export type Candidate = v.InferOutput<typeof CandidateSchema>;

export interface Member extends Candidate {
  /** Members are shown in the order in which they were added. */
  place: number;
}

export const ListNameSchema = v.pipe(v.string(), v.trim(), v.nonEmpty());

export interface Shortlist {
  id: string;
  name: string;
  createdAt: number;
}

export interface ShortlistOverview {
  lists: (Shortlist & { count: number })[];
  /** Of the creators on any list. */
  ids: string[];
}
