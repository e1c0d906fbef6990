import * as v from "valibot";

import { AudienceSchema, hasAudience } from "~lib/portraits/audience";
import { CountsSchema, hasCounts } from "~lib/portraits/counts";
import { hasVideoFigures, VideoFiguresSchema } from "~lib/portraits/videos";
import { hasAnyRate } from "~lib/rates/state";
import { FiguresSchema } from "~lib/rates/types";
import { CreatorSchema } from "~lib/xingtu/creator";

const ListSchema = v.omit(CreatorSchema, [
  "key",
  "id",
  "problem",
  "listAt",
  "pricesAt",
  "playsAt",
  "followersAt",
]);
export type ListFigures = v.InferOutput<typeof ListSchema>;

const Text = v.optional(v.string());
const ProfileSchema = v.object({
  ...v.pick(CreatorSchema, ["name", "region", "types", "themes", "followers", "gender", "uid"])
    .entries,
  /** The Douyin number is either of these two. */
  uniqueId: Text,
  shortId: Text,
  secUid: Text,
  mcn: Text,
});
export type Profile = v.InferOutput<typeof ProfileSchema>;

const PricesSchema = v.pick(CreatorSchema, ["shortPrice", "price", "longPrice"]);
export type Prices = v.InferOutput<typeof PricesSchema>;

const PlaysSchema = v.pick(CreatorSchema, ["expectedPlays", "cpm"]);
export type Plays = v.InferOutput<typeof PlaysSchema>;

export function hasPrices({ shortPrice, price, longPrice }: Prices): boolean {
  return (shortPrice ?? price ?? longPrice) !== undefined;
}

export function hasPlays({ expectedPlays, cpm }: Plays): boolean {
  return (expectedPlays ?? cpm) !== undefined;
}

/** False for a creator of whom no more than the profile is known. */
export function hasListFigures(list: ListFigures): boolean {
  return Object.values(list).some((figure) => typeof figure === "number");
}

export interface Kind<Value> {
  schema: v.GenericSchema<unknown, Value>;
  /** False for an empty answer, which is kept only until there is another. */
  hasContent(value: Value): boolean;
}

function kind<Value>(
  schema: v.GenericSchema<unknown, Value>,
  hasContent: (value: NoInfer<Value>) => boolean,
): Kind<Value> {
  return { schema, hasContent };
}

/** What can be known of a creator. A kind listed here is merged, stored and backed up. */
export const KINDS = {
  list: kind(ListSchema, hasListFigures),
  profile: kind(ProfileSchema, ({ name }) => name !== ""),
  prices: kind(PricesSchema, hasPrices),
  plays: kind(PlaysSchema, hasPlays),
  rates30: kind(FiguresSchema, hasAnyRate),
  rates90: kind(FiguresSchema, hasAnyRate),
  counts30: kind(CountsSchema, hasCounts),
  counts90: kind(CountsSchema, hasCounts),
  viewers: kind(AudienceSchema, hasAudience),
  fans: kind(AudienceSchema, hasAudience),
  videos: kind(VideoFiguresSchema, hasVideoFigures),
};

export type KindName = keyof typeof KINDS;
export type ValueOf<Name extends KindName> = v.InferOutput<(typeof KINDS)[Name]["schema"]>;
