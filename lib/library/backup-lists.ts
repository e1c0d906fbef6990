import * as v from "valibot";

import { AuthorIdSchema, FAILURES, PeriodSchema } from "~lib/rates/types";
import { isRecord } from "~lib/util/json";
import { TimeSchema } from "~lib/xingtu/creator";

import { readBackupFacts, withoutNonFigures } from "./backup-facts";
import { estimateListTime, fromCopiedMember } from "./copied-member";
import { usualPeriod } from "./members";
import { ListFieldsSchema, MemberFieldsSchema } from "./own-fields";
import { ResultSchema } from "./saved-scan";
import { CandidateSchema, ListNameSchema, type FilledList } from "./shortlist";

// Every object is loose: what this release does not know is kept for the one that does.
const AnyRecord = v.custom<Record<string, unknown>>(isRecord);
const HEAD = {
  id: v.pipe(v.string(), v.nonEmpty()),
  name: ListNameSchema,
  createdAt: v.fallback(TimeSchema, 0),
};

const Format1Result = v.pipe(
  AnyRecord,
  v.transform((result) =>
    isRecord(result.figures) ? { ...result, figures: withoutNonFigures(result.figures) } : result,
  ),
  ResultSchema,
);
const Format1Member = v.looseObject({
  creator: v.pipe(
    AnyRecord,
    v.transform(withoutNonFigures),
    v.looseObject(CandidateSchema.entries.creator.entries),
  ),
  window: PeriodSchema,
  result: v.optional(Format1Result),
  note: v.string(),
});
const Format1 = v.array(v.looseObject({ ...HEAD, members: v.array(Format1Member) }));

const Format2Member = v.looseObject({
  id: AuthorIdSchema,
  own: v.looseObject(MemberFieldsSchema.entries),
  facts: AnyRecord,
  seen: AnyRecord,
  failed: v.fallback(
    v.optional(v.object({ period: PeriodSchema, cause: v.picklist(FAILURES) })),
    undefined,
  ),
});
const Format2 = v.array(
  v.looseObject({
    ...HEAD,
    period: PeriodSchema,
    own: v.looseObject(ListFieldsSchema.entries),
    members: v.array(Format2Member),
  }),
);

export interface BackupLists {
  lists: FilledList[];
  /** Facts that could not be read. */
  skipped: number;
}

export function readFormat1Lists(data: unknown): BackupLists | undefined {
  const { success, output } = v.safeParse(Format1, data, { abortEarly: true });
  if (!success) return undefined;
  const lists = output.map(({ members, ...list }) => ({
    ...list,
    period: usualPeriod(members.map(({ window }) => ({ period: window }))),
    own: {},
    members: members
      .map((member) => ({ ...member, place: undefined }))
      .map((copy) => fromCopiedMember(copy, estimateListTime(copy, list.createdAt))),
  }));
  return { lists, skipped: 0 };
}

export function readFormat2Lists(data: unknown): BackupLists | undefined {
  const { success, output } = v.safeParse(Format2, data, { abortEarly: true });
  if (!success) return undefined;
  let skipped = 0;
  const lists = output.map((list) => ({
    ...list,
    members: list.members.map((member) => ({
      ...member,
      place: undefined,
      facts: readBackupFacts(member.facts, () => skipped++),
      seen: readBackupFacts(member.seen, () => undefined),
    })),
  }));
  return { lists, skipped };
}
