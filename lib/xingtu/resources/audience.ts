import { hasAudience, type Audience, type Shares } from "~lib/portraits/audience";
import { isRecord } from "~lib/util/json";

import { readNumber } from "../creator";
import { creatorQuery, creatorResource, DAY_MS, fromBody, readList } from "./resource";

const TYPES = { gender: 1, age: 2, province: 4, cityTier: 32, group: 1024 };
/** The site leaves it out of the ages' sum. */
const AGE_UNKNOWN = "其他";
const KEPT_PROVINCES = 5;
const KEPT_KEYS = 12;
const MAX_KEY_LENGTH = 20;

/** The values are head counts, and each list has a sum of its own. Largest first. */
function readShares(distributions: Record<string, unknown>[], type: number): Shares {
  const list = distributions.find((one) => Number(one.type) === type)?.distribution_list;
  const heads = new Map<string, number>();
  for (const entry of Array.isArray(list) ? list.filter(isRecord) : []) {
    const { distribution_key: given, distribution_value: value } = entry;
    const key = typeof given === "string" ? given.trim().slice(0, MAX_KEY_LENGTH) : "";
    const count = readNumber(value);
    if (!key || count === undefined || (type === TYPES.age && key === AGE_UNKNOWN)) continue;
    heads.set(key, (heads.get(key) ?? 0) + count);
  }
  const sum = [...heads.values()].reduce((total, count) => total + count, 0);
  if (sum === 0 || !Number.isFinite(sum)) return [];
  return [...heads]
    .sort(([keyA, a], [keyB, b]) => b - a || (keyA < keyB ? -1 : 1))
    .slice(0, type === TYPES.province ? KEPT_PROVINCES : KEPT_KEYS)
    .map(([key, count]) => [key, count / sum]);
}

function readAudience(body: Record<string, unknown>): Audience | undefined {
  const distributions = readList(body, "distributions");
  if (!distributions) return undefined;
  const audience = {
    gender: readShares(distributions, TYPES.gender),
    age: readShares(distributions, TYPES.age),
    cityTier: readShares(distributions, TYPES.cityTier),
    group: readShares(distributions, TYPES.group),
    province: readShares(distributions, TYPES.province),
  };
  const isOtherShape = distributions.some((one) => !("type" in one));
  return isOtherShape && !hasAudience(audience) ? undefined : audience;
}

const KEEPING = {
  maxAgeMs: 7 * DAY_MS,
  maxCached: 2000,
  isEmpty: (audience: Audience) => !hasAudience(audience),
};

export const viewers = creatorResource("viewers", {
  endpoints: [
    {
      path: "/gw/api/data_sp/author_audience_distribution",
      request: ({ subject }) => ({ query: { ...creatorQuery(subject), link_type: "5" } }),
      read: fromBody(readAudience),
    },
  ],
  ...KEEPING,
});

export const fans = creatorResource("fans", {
  endpoints: [
    {
      path: "/gw/api/data_sp/get_author_fans_distribution",
      request: ({ subject }) => ({
        query: { o_author_id: subject, platform_source: "1", author_type: "1" },
      }),
      read: fromBody(readAudience),
    },
  ],
  ...KEEPING,
});
