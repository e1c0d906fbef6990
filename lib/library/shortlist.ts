import * as v from "valibot";

import type { Facts } from "~lib/creators/facts";
import { AuthorIdSchema, PeriodSchema, type Failure, type Period } from "~lib/rates/types";
import { CreatorSchema } from "~lib/xingtu/creator";

import { MemberFieldsSchema, type ListFields, type MemberFields } from "./own-fields";
import { ResultSchema } from "./saved-scan";

/** A row on its way into a shortlist. */
export const CandidateSchema = v.object({
  creator: v.object({ ...CreatorSchema.entries, id: AuthorIdSchema }),
  period: PeriodSchema,
  result: v.optional(ResultSchema),
  own: v.optional(MemberFieldsSchema),
});
export type Candidate = v.InferOutput<typeof CandidateSchema>;

export interface Member {
  /** The creator's, under which their facts are stored. */
  id: string;
  /** Members are shown in the order in which they were added. */
  place: number;
  own: MemberFields;
  /** What was known when the member was added, to show what has changed since. */
  seen: Facts;
  /** Why the row had no rates when it was added. Shown until there are some. */
  failed?: { period: Period; cause: Failure } | undefined;
}

export interface MemberWithFacts extends Member {
  facts: Facts;
}

/** From a table it has only facts. From a backup or an undo it brings more. */
export type IncomingMember = Omit<MemberWithFacts, "place" | "seen"> & Partial<Member>;

export const ListNameSchema = v.pipe(v.string(), v.trim(), v.nonEmpty());

export interface Shortlist {
  id: string;
  name: string;
  createdAt: number;
  /** Of the rates that it shows. */
  period: Period;
  own: ListFields;
}

export interface FilledList<Item = IncomingMember> extends Shortlist {
  members: Item[];
}

export interface ShortlistOverview {
  lists: (Shortlist & { count: number })[];
  /** Of the creators on any list. */
  ids: string[];
}
