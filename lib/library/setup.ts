import * as v from "valibot";

import { RANGE_NAMES } from "~lib/preferences";
import { PeriodSchema, RATE_NAMES } from "~lib/rates/types";
import { LIMIT_NAMES } from "~lib/results/limits";
import { CreatorSchema } from "~lib/xingtu/creator";

const SortSchema = v.optional(v.object({ column: v.string(), descending: v.boolean() }));

/** What the user set up on the market page for one search, as typed and as applied. */
export const SetupSchema = v.object({
  version: v.literal(1),
  drafts: v.object({ single: v.string(), personal: v.string(), pages: v.string() }),
  thresholds: v.record(v.picklist(RATE_NAMES), v.optional(v.number())),
  limitDrafts: v.record(v.picklist(LIMIT_NAMES), v.optional(v.string())),
  gender: CreatorSchema.entries.gender,
  query: v.optional(v.string()),
  excludesCooperated: v.optional(v.boolean()),
  excludesSubmitted: v.boolean(),
  sort: SortSchema,
  tieBreak: SortSchema,
  range: v.picklist(RANGE_NAMES),
  period: PeriodSchema,
});
export type Setup = v.InferOutput<typeof SetupSchema>;
