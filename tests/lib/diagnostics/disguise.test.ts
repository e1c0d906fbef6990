import fc from "fast-check";
import { expect, test } from "vitest";

import { Disguise } from "~lib/diagnostics/disguise";
import { disguiseJson } from "~lib/diagnostics/disguise-json";

import { SEEDED } from "../../support/fixtures";

const json = (value, secrets = []) =>
  JSON.parse(disguiseJson(JSON.stringify(value), new Disguise(secrets), "rates"));

test("text keeps its form and loses its content", () => {
  const disguised = new Disguise([]).text("小王 Vlog·🍜 ¥40,700 0.0143 618.9w 500以下");
  expect(disguised).toMatch(
    /^\p{sc=Han}{2} [A-Z][a-z]{3}·\p{Emoji} ¥[1-9]\d,\d{3} 0\.0[1-9]\d\d [1-9]\d\d\.\dw \d{3}以下$/u,
  );
  expect(disguised).not.toMatch(/小王|Vlog|🍜|40,700|0143|618\.9/u);
});

test("equal text stays equal, distinct text distinct, and a beginning a beginning", () => {
  const words = fc.oneof(
    fc.stringMatching(/^[甲乙丙ab]{1,6}$/),
    fc.stringMatching(/^[1-9]\d{0,18}$/),
  );
  fc.assert(
    fc.property(fc.uniqueArray(words, { maxLength: 40 }), (texts) => {
      const disguise = new Disguise([]);
      const disguised = texts.map((text) => disguise.text(text));
      expect(new Set(disguised).size).toBe(texts.length);
      texts.forEach((text, index) => {
        expect(disguised[index]).toHaveLength(text.length);
        expect(disguise.text(text.slice(0, 3))).toBe(disguised[index].slice(0, 3));
      });
    }),
    SEEDED,
  );
});

test("one character does not always get the same replacement, nor one file another's", () => {
  expect(new Set(new Disguise([]).text("甲".repeat(20))).size).toBeGreaterThan(10);
  expect(new Disguise([]).text("某某达人")).not.toBe(new Disguise([]).text("某某达人"));
});

test("a figure and its short form still agree", () => {
  const disguise = new Disguise([]);
  const digits = disguise.text("6189325");
  expect(disguise.text("618.9w")).toBe(`${digits.slice(0, 3)}.${digits[3]}w`);
  expect(disguise.text("6,189,325").replaceAll(",", "")).toBe(digits);
});

test("keys, codes, paging and rate spellings stay", () => {
  const kept = {
    base_resp: { status_code: 10003 },
    pagination: { page: "2", limit: 20, total_count: 400, has_more: true },
    avg_search_after_view_rate: "较高",
    personal_avg_search_after_view_rate: 0.0015,
    renamed: ["<0.02%", "0.02 - 0.1%", "1%以上"],
    field: { field_name: "follower__ge" },
    nothing: null,
  };
  expect(json(kept, ["2"])).toEqual(kept);
});

test.for([
  ['{"star_id":7029340000000000101}', "7029340000000000101"],
  ['{"7029340000000000101":{},"author_7029340000000000101":1}', "7029340000000000101"],
  ['{"avg_search_after_view_rate":"7029340000000000101"}', "7029340000000000101"],
  ['[{"page":1},6189325]', "6189325"],
  ['{"ecom_video_ctr_30d_range":"4%-6%"}', "4%-6%"],
  ['{"code":"7029340000000000101"}', "7029340000000000101"],
  ['{"avg_search_after_view_rate_30d":"0.004321"}', "4321"],
  ['{"MS4wLjABAAAAx9":1}', "MS4wLjABAAAAx9"],
  ['{"hits":{"nike":1,"露营":2,"a@example.com":3}}', /nike|露营|example/],
  ['{"tags_relation":"{\\"vlog\\":[\\"探店\\"]}"}', /vlog|探店/],
  ['{"nick_name":"\\u5c0f\\u738b"}', /5c0f|小王/],
  ['{"avatar":"https://cdn.example.com/face.png?sign=abcdef"}', /example|face|abcdef/],
  ['{"nick_name":"被截断的名', "被截断"],
  ["<html><script>token='abcdef'</script>你好，示例品牌</html>", /abcdef|示例品牌/],
])("%s gives nothing away", ([text, secret]) => {
  expect(disguiseJson(text, new Disguise(["Nike air"]))).not.toMatch(secret);
});

test("JSON stays JSON of the same shape, and a bare id stays bare and whole", () => {
  const shape = (value) =>
    value && typeof value === "object" ? Object.values(value).length : typeof value;
  fc.assert(
    fc.property(fc.array(fc.jsonValue({ maxDepth: 2 })), (values) => {
      expect(json(values).map(shape)).toEqual(values.map(shape));
    }),
    SEEDED,
  );
  const text = disguiseJson('[7029340000000000101,"7029340000000000101"]', new Disguise([]));
  expect(text).toMatch(/^\[(\d{19}),"\1"]$/);
});
