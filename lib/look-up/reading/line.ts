import * as v from "valibot";

import { AuthorIdSchema } from "~lib/rates/types";

export const QUOTE_TIERS = ["1-20s", "21-60s", "60s+"] as const;
export type QuoteTier = (typeof QUOTE_TIERS)[number];

const Text = v.optional(v.string());
const Figure = v.optional(v.pipe(v.number(), v.finite(), v.minValue(0)));

/** What a row says of who is meant. */
const SignsSchema = v.object({
  id: v.optional(AuthorIdSchema),
  /** What a spreadsheet left of the id, as in `7.02934E+18`. The creator's id must round to it. */
  rewrittenId: Text,
  douyinNumber: Text,
  /** The Douyin number stood alone, like `papi99`, so it may be a nickname instead. */
  mayBeName: v.optional(v.literal(true)),
  /** From a Douyin homepage. */
  secUid: Text,
  /** Douyin's numeric UID. */
  uid: Text,
  /** The nickname. */
  name: Text,
});
export type Signs = v.InferOutput<typeof SignsSchema>;

export const LineSchema = v.object({
  ...SignsSchema.entries,
  /** Places are counted from 0. A row that names several creators gives several lines. */
  table: v.number(),
  sheet: v.number(),
  row: v.number(),
  /** Only where it was ignored and taken back in: its place among the pieces of its row. */
  piece: v.optional(v.number()),
  /** As the user wrote it. */
  text: v.string(),
  followers: Figure,
  quote: v.optional(v.object({ yuan: v.number(), tier: v.picklist(QUOTE_TIERS) })),
  /** A quote that is no amount, such as 面议. */
  unreadQuote: Text,
  /** In percent. */
  rebate: Figure,
  /** Only where there is nothing to search for. */
  problem: v.optional(v.picklist(["idRewritten", "notAnId"])),
  /** Why it is `notAnId`, where more can be said. */
  reason: v.optional(v.picklist(["shortLink", "otherPlatform", "uidAlone", "wrongLength"])),
});

/** One creator that the user asks for, or one row that names none. */
export type Line = v.InferOutput<typeof LineSchema>;

/** Chatter, a footnote or a total: neither searched for nor counted as failed. */
export interface Ignored {
  /** Names it for `takeBack`. */
  key: string;
  sheet: number;
  row: number;
  text: string;
}
