import * as v from "valibot";

import { LINE_PROBLEMS } from "~lib/rates/state";
import { AuthorIdSchema } from "~lib/rates/types";
import { isRecord, parseJson } from "~lib/util/json";

/** One that a `Date` can hold, or the table could not draw it. */
export const TimeSchema = v.pipe(v.number(), v.minValue(0), v.maxValue(1e15));

const Figure = v.optional(v.number());
export const CreatorSchema = v.object({
  /** The id, or for an entry without one, its place in the search. */
  key: v.string(),
  id: v.optional(AuthorIdSchema),
  name: v.string(),
  region: v.string(),
  types: v.array(v.string()),
  themes: v.array(v.string()),
  followers: Figure,
  cpm: Figure,
  expectedPlays: Figure,
  interactRate: Figure,
  completionRate: Figure,
  price: Figure,
  listSearchRate: Figure,
  shortPrice: Figure,
  longPrice: Figure,
  cpe: Figure,
  medianPlays: Figure,
  medianInteractions: Figure,
  followerGain: Figure,
  starIndex: Figure,
  searchIndex: Figure,
  hasCooperated: v.optional(v.boolean()),
  gender: v.optional(v.picklist(["male", "female"])),
  followerGain15: Figure,
  /** Douyin's own number for the account, which is neither the id nor the Douyin number. */
  uid: v.optional(v.string()),
  /** When the list figures were read from the site. */
  listAt: v.optional(TimeSchema),
  /** When each of these was read, if that was not with the list figures. */
  pricesAt: v.optional(TimeSchema),
  playsAt: v.optional(TimeSchema),
  followersAt: v.optional(TimeSchema),
  /** Only on a line of the user's own list. */
  problem: v.optional(v.picklist(LINE_PROBLEMS)),
});
export type Creator = v.InferOutput<typeof CreatorSchema>;

export type Gender = NonNullable<Creator["gender"]>;

const COSTS = new Set(["price", "shortPrice", "longPrice", "cpm", "cpe"]);
const GAINS = new Set(["followerGain", "followerGain15"]);

function isPossible(name: string, figure: number): boolean {
  if (GAINS.has(name)) return Number.isInteger(figure);
  return Number.isFinite(figure) && (figure > 0 || !COSTS.has(name));
}

/** The site sends 0 for "no price", and sometimes a fraction that is no count of followers. */
export function dropImpossibleFigures<Figures extends object>(figures: Figures): Figures {
  let possible = figures;
  for (const name in figures) {
    const figure = figures[name];
    if (typeof figure === "number" && !isPossible(name, figure))
      possible = { ...possible, [name]: undefined };
  }
  return possible;
}

/** A number past 2^53 has already lost digits, and would name somebody else. */
export function readAuthorId(value: unknown): string | undefined {
  const text = Number.isSafeInteger(value) ? String(value) : value;
  return v.is(AuthorIdSchema, text) ? text : undefined;
}

function readText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

function readSigned(value: unknown): number | undefined {
  const text = readText(value).trim();
  const number = /^-?\d*\.?\d+(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

export function readNumber(value: unknown): number | undefined {
  const number = readSigned(value);
  return number !== undefined && number >= 0 ? number : undefined;
}

function readCooperated(extra: unknown): boolean | undefined {
  const behaviour = isRecord(extra) ? extra.demander_behavior : undefined;
  const cooperated = isRecord(behaviour) ? behaviour.cooperated : undefined;
  return typeof cooperated === "boolean" ? cooperated : undefined;
}

function readGender(value: unknown): Gender | undefined {
  const code = readText(value);
  return code === "1" ? "male" : code === "2" ? "female" : undefined;
}

function readEmbeddedJson(value: unknown): unknown {
  return typeof value === "string" ? parseJson(value) : value;
}

function readRegion(province: string, city: string): string {
  if (!province || !city) return province || city;
  const repeats = province.replace(/(市|特别行政区)$/, "") === city.replace(/(市|特别行政区)$/, "");
  return repeats ? province : `${province} ${city}`;
}

/** Never fails: a field that cannot be read is left unknown. */
export function readCreator(entry: unknown, place: string): Creator {
  const record = isRecord(entry) ? entry : {};
  const fields = isRecord(record.attribute_datas) ? record.attribute_datas : {};
  const id = readAuthorId(record.star_id) ?? readAuthorId(fields.id);
  const tags = readEmbeddedJson(fields.tags_relation);
  const themes = readEmbeddedJson(fields.content_theme_labels_180d);
  return dropImpossibleFigures({
    key: id ?? place,
    id,
    name: readText(fields.nick_name),
    region: readRegion(readText(fields.province).trim(), readText(fields.city).trim()),
    types: isRecord(tags) ? Object.keys(tags) : [],
    themes: Array.isArray(themes) ? themes.map(readText).filter(Boolean) : [],
    followers: readNumber(fields.follower),
    cpm: readNumber(fields.prospective_20_60_cpm),
    expectedPlays: readNumber(fields.expected_play_num),
    interactRate: readNumber(fields.interact_rate_within_30d),
    completionRate: readNumber(fields.play_over_rate_within_30d),
    price: readNumber(fields.price_20_60),
    listSearchRate: readNumber(fields.avg_search_after_view_rate_30d),
    shortPrice: readNumber(fields.price_1_20),
    longPrice: readNumber(fields.price_60),
    cpe: readNumber(fields.sn_prospective_20_60_cpe),
    medianPlays: readNumber(fields.vv_median_30d),
    medianInteractions: readNumber(fields.interaction_median_30d),
    followerGain: readSigned(fields.fans_increment_within_30d),
    starIndex: readNumber(fields.link_star_index),
    searchIndex: readNumber(fields.search_after_view_index_by_industry),
    hasCooperated: readCooperated(record.extra_data),
    gender: readGender(fields.gender),
    followerGain15: readSigned(fields.fans_increment_within_15d),
    uid: readAuthorId(fields.core_user_id),
  });
}
