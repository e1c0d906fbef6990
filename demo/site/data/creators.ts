import type { Creator } from "../types";
import { makeDouyinAccount } from "./douyin";
import { Random } from "./random";
import { CATEGORIES, PERSONAS, RATE_BUCKETS, REGIONS, type Category } from "./vocabulary";

/** Indexes into RATE_BUCKETS, repeated so that high rates are rare. */
const BUCKET_ODDS = [0, 0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5];

/** Fictional creators, all with both rates. Seeds from 0 to 9999 share no ids. */
export function makeCreators(count: number, seed = 1): Creator[] {
  const random = new Random(seed);
  // A stream of its own, so that adding a figure there changes no other value.
  const further = new Random(seed + 50_000);
  const accounts = new Random(seed + 100_000);
  const creators: Creator[] = [];
  let category = random.pick(CATEGORIES);
  let name = "";
  for (let index = 0; index < count; index++) {
    const isNamesake = index % 17 === 11;
    if (!isNamesake) {
      category = random.pick(CATEGORIES);
      name = `示例·${random.pick(PERSONAS)}${random.pick(category.handles)}`;
    }
    const id = `7${random.digits(5)}${pad(seed, 4)}${pad(index, 6)}${random.digits(3)}`;
    const attributes = makeAttributes(random, category, index);
    const serial = pad(seed, 4) + pad(index, 6);
    Object.assign(attributes, makeFurtherFigures(further, attributes, index));
    attributes.core_user_id = `9${serial}`;
    attributes.fans_increment_within_15d = String(
      Math.trunc(Number(attributes.fans_increment_within_30d) * 0.4),
    );
    creators.push({
      id,
      name,
      attributes,
      douyin: makeDouyinAccount(accounts, serial, index, creators.at(-1)?.douyin),
      cooperated: index % 7 === 3,
      single: makeRate(random),
      personal: makeRate(random),
      single90: makeRate(random),
      personal90: makeRate(random),
    });
  }
  return creators;
}

function pad(value: number, width: number): string {
  return String(Math.abs(Math.trunc(value)) % 10 ** width).padStart(width, "0");
}

function makeRate(random: Random): string {
  return random.pick(RATE_BUCKETS[random.pick(BUCKET_ODDS)] ?? []);
}

function makeAttributes(random: Random, category: Category, index: number): Record<string, string> {
  const followers = Math.round(10 ** random.between(4.3, 7.1));
  const plays = Math.round(followers * random.between(0.2, 1.6));
  const price = Math.max(5, Math.round((plays * random.between(12, 60)) / 100_000)) * 100;
  const themes = [...new Set([0, 1, 2].map(() => random.pick(category.themes)))];
  const tags = { [category.tag]: themes.slice(0, 1) };
  if (random.next() < 0.3) tags["生活"] = ["生活记录"];
  const [province, city] = random.pick(REGIONS);
  return {
    follower: String(followers),
    gender: random.pick(["1", "2"]),
    tags_relation: JSON.stringify(tags),
    content_theme_labels_180d: JSON.stringify(themes),
    expected_play_num: String(plays),
    link_link_cnt_by_industry: String(Math.round(followers * random.between(0.8, 3))),
    interact_rate_within_30d: random.between(0.008, 0.11).toFixed(4),
    play_over_rate_within_30d: random.between(0.06, 0.48).toFixed(4),
    burst_text_rate: random.between(0, 0.8).toFixed(2),
    ...(index % 29 !== 13 && { province, city }),
    ...(index % 23 !== 8 && {
      price_1_20: String(Math.round(price * 0.7)),
      price_20_60: String(price),
      price_60: String(Math.round(price * 1.3)),
      prospective_20_60_cpm: ((price / plays) * 1000).toFixed(4),
    }),
    // Unrelated to the two rates, so that using it in their place shows.
    ...(index % 3 !== 1 && { avg_search_after_view_rate_30d: random.between(0, 0.01).toFixed(4) }),
  };
}

function makeFurtherFigures(
  random: Random,
  { follower, expected_play_num: plays, price_20_60: price }: Record<string, string>,
  index: number,
): Record<string, string> {
  const views = Math.round(Number(plays) * random.between(0.6, 1.2));
  const interactions = Math.ceil(views * random.between(0.01, 0.09));
  const growth = Math.ceil(Number(follower) * random.between(0.001, 0.05));
  return {
    vv_median_30d: String(views),
    interaction_median_30d: String(interactions),
    fans_increment_within_30d: String(index % 5 === 2 ? -growth : growth),
    link_star_index: random.between(55, 95).toFixed(2),
    ...(price && { sn_prospective_20_60_cpe: (Number(price) / interactions).toFixed(4) }),
    ...(index % 11 !== 6 && {
      search_after_view_index_by_industry: random.between(40, 99).toFixed(2),
    }),
  };
}
