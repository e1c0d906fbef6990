import { readFileSync } from "node:fs";
import { join } from "node:path";

import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";

import { KINDS } from "~lib/creators/kinds";
import { keysOf, shareOf, TOP_CITY_TIERS } from "~lib/portraits/shares";
import { figuresOfVideos } from "~lib/portraits/videos";
import { factsOf, isQuestion, resourceOf, RESOURCES } from "~lib/xingtu/resources";
import { NO_RESPONSE } from "~lib/xingtu/site-response";

const ID = "7000000000000000101";
const SAMPLES = process.env.XINGTU_SAMPLES;

function readText(kind, text) {
  const [endpoint] = resourceOf(`${kind}:${ID}`).endpoints;
  return endpoint.read({ ...NO_RESPONSE, status: 200, text }, { kind, subject: ID });
}
const read = (kind, fields) =>
  readText(kind, JSON.stringify({ base_resp: { status_code: 0 }, ...fields }));
const list = (type, heads) => ({
  type,
  distribution_list: Object.entries(heads).map(([key, count]) => ({
    distribution_key: key,
    distribution_value: String(count),
  })),
});
const audienceOf = (...distributions) => read("viewers", { distributions }).value;
const UNREADABLE = { failure: "unreadable" };

test("a question needs a declared kind and a subject that suits it", () => {
  const keys = ["30:1", "search:a:b /?", "30:1&x=2", "profile:", "search: ", "toString:1", "301"];
  expect(keys.filter(isQuestion)).toEqual(keys.slice(0, 2));
});

test("a search sets no filter, and asks for the first page by nickname", () => {
  const { body } = resourceOf("search:a").endpoints[0].request({ kind: "search", subject: "a" });
  expect(body).not.toHaveProperty("attribute_filter");
  expect(body.search_param).toEqual({ seach_type: 2, keyword: "a", is_new_nickname_query: true });
  expect(read("search", {})).toEqual(UNREADABLE);
});

test("a profile gives the Douyin account, and is not used if it names another creator", () => {
  const fields = { nick_name: "甲", unique_id: "Ab.1", short_id: 0, gender: 2, follower: 12 };
  expect(read("profile", { ...fields, id: ID, core_user_id: 9 }).value).toMatchObject({
    ...{ name: "甲", uniqueId: "Ab.1", shortId: undefined },
    ...{ gender: "female", followers: 12, uid: "9" },
  });
  expect(read("profile", { ...fields, id: "7000000000000000102" })).toEqual(UNREADABLE);
});

test("prices leave out other products, disabled entries and zero", () => {
  const entries = [
    { video_type: 92, desc: "21-60s视频", price: 61 },
    { video_type: 2, price: 77, enable: false },
    { video_type: 1, price: 0 },
    { video_type: 2, price: 8000 },
    { desc: "定制视频", price: "9000" },
  ];
  expect(read("prices", { price_info: entries }).value).toEqual({ price: 8000, longPrice: 9000 });
  expect(read("plays", { vv: "500", cpm_20_60: 0 }).value).toEqual({ expectedPlays: 500 });
});

test("each share is of its own list's sum, and 其他 is no age", () => {
  const audience = audienceOf(
    list(2, { 其他: 900, "31-40": 25, "24-30": 75 }),
    list(1, { male: 1, female: 3 }),
    list(32, { 三线: 4, 二线: 1, 新一线: 2, 一线: 1 }),
  );
  expect(shareOf(audience, "gender", ["female"])).toBe(0.75);
  expect(shareOf(audience, "age", ["31-40"])).toBe(0.25);
  expect(shareOf(audience, "cityTier", TOP_CITY_TIERS)).toBe(0.5);
  expect(keysOf([audience], "cityTier")).toEqual(["一线", "新一线", "二线", "三线"]);
});

test("a key that is left out is 0%, but no list, no heads or renamed keys are unknown", () => {
  const female = (...lists) => shareOf(audienceOf(...lists), "gender", ["female"]);
  expect(female(list(1, { male: 5 }))).toBe(0);
  for (const heads of [{}, { male: 0, female: 0 }, { 男: 1, 女: 1 }])
    expect(female(list(1, heads))).toBeUndefined();
  expect(female()).toBeUndefined();
});

test.for([
  ["viewers", "distributions"],
  ["videos", "latest_item_info"],
  ["prices", "price_info"],
])("%s that are absent are empty, and in another shape unreadable", ([kind, key]) => {
  for (const fields of [{}, { [key]: [] }, { [key]: null }])
    expect(resourceOf(`${kind}:1`).isEmpty(read(kind, fields).value)).toBe(true);
  expect(read(kind, { result: { [key]: [] } })).toEqual(UNREADABLE);
  expect(read(kind, { [key]: "[]" })).toEqual(UNREADABLE);
  expect(readText(kind, '{"message":"gateway"}')).toEqual(UNREADABLE);
});

test("videos come newest first, with an id only where it is one", () => {
  const items = [
    { item_id: "1", play: 10, create_time: 100 },
    { item_id: "2/../x", title: "<b>", play: 0, create_time: 300 },
    { item_id: "3", create_time: 200 },
  ];
  const { value } = read("videos", { latest_item_info: items });
  expect(value.personal.map(({ id }) => id)).toEqual([undefined, "3", "1"]);
  expect(figuresOfVideos(value)).toEqual({ personal: 5, latestAt: 300_000 });
});

test("no reply makes a parser throw, or give a fact that a backup could not hold", () => {
  const junk = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom("1e308", "1e999", -1, 2));
  const records = (keys, more = {}) =>
    fc.array(
      fc.record(
        { ...Object.fromEntries(keys.map((key) => [key, junk])), ...more },
        { requiredKeys: [] },
      ),
      { maxLength: 4 },
    );
  const shares = records(["distribution_key", "distribution_value"]);
  const bodies = fc.record({
    distributions: fc.oneof(junk, records(["type"], { distribution_list: shares })),
    latest_item_info: fc.oneof(junk, records(["item_id", "title", "play", "create_time"])),
    price_info: fc.oneof(junk, records(["video_type", "price", "enable"])),
    authors: fc.oneof(junk, records(["star_id", "attribute_datas"])),
    ...Object.fromEntries(["nick_name", "short_id", "vv"].map((key) => [key, junk])),
  });
  fc.assert(
    fc.property(bodies, (body) => {
      for (const kind of RESOURCES.flatMap(({ kinds }) => kinds)) {
        for (const [, facts] of factsOf(`${kind}:${ID}`, { ...read(kind, body), at: 1 }))
          for (const [name, { value }] of Object.entries(facts)) v.parse(KINDS[name].schema, value);
      }
    }),
    { seed: 20, numRuns: 200 },
  );
});

describe.skipIf(!SAMPLES)("on the captures", () => {
  const sample = (kind, file) => readText(kind, readFileSync(join(SAMPLES, file), "utf8")).value;
  const percents = (audience) =>
    ["gender", "age", "cityTier", "group", "province"].map((name) => {
      const [key, share] = audience[name][0];
      return `${key} ${Math.floor(share * 100)}`;
    });

  test("the largest shares are those that the replies' own descriptions give", () => {
    expect(percents(sample("viewers", "audience-distribution.json")).join()).toBe(
      "male 82,31-40 33,一线 28,Z世代 22,广东 13",
    );
    expect(percents(sample("fans", "fans-distribution.json")).join()).toBe(
      "male 87,31-40 39,一线 31,Z世代 26,广东 13",
    );
  });

  test("videos, prices, the profile and the counts are read", () => {
    expect(figuresOfVideos(sample("videos", "show-items.json"))).toEqual({
      personal: 45_850_245,
      sponsored: 11_689_393,
      latestAt: 1_726_996_212_000,
    });
    const prices = sample("prices", "marketing-info-trimmed.json");
    expect(prices).toEqual({ price: 13_800, longPrice: 18_500 });
    expect(sample("profile", "base-info-trimmed.json")).toMatchObject({ followers: 886_798 });
    expect(sample("counts30", "rates-seed-base-info.json").singleCount).toBe(">15,000");
  });
});
