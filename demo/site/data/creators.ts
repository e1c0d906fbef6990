import type { Creator } from "../types";
import { Random } from "./random";
import { CATEGORIES, PERSONAS, RATE_BUCKETS, REGIONS, type Category } from "./vocabulary";

/** Indexes into RATE_BUCKETS, repeated so that high rates are rare. */
const BUCKET_ODDS = [0, 0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5];

/** Fictional creators, all with both rates. Seeds from 0 to 9999 share no ids. */
export function makeCreators(count: number, seed = 1): Creator[] {
  const random = new Random(seed);
  const creators: Creator[] = [];
  let category = random.pick(CATEGORIES);
  let name = "";
  for (let index = 0; index < count; index++) {
    const isNamesake = index % 17 === 11;
    if (!isNamesake) {
      category = random.pick(CATEGORIES);
      name = `示例·${random.pick(PERSONAS)}${random.pick(category.handles)}`;
    }
    creators.push({
      id: `7${random.digits(5)}${pad(seed, 4)}${pad(index, 6)}${random.digits(3)}`,
      name,
      attributes: makeAttributes(random, category, index),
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
