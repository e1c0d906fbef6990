// @vitest-environment jsdom
import fc from "fast-check";
import { expect, test } from "vitest";

import { joinByName, joinByPosition } from "~lib/xingtu/join";
import { readNickname } from "~lib/xingtu/nickname";

import { creator, idOf, listPage, SEEDED } from "../../support/fixtures";

const call = (id, creators) => ({
  id,
  phase: "done",
  startedAt: 0,
  endedAt: 1,
  searchKey: `s${id}`,
  list: listPage(1, creators),
});
const idsFrom = ({ creators }) => creators.map((each) => each?.id);

function drawn(html, figures = "") {
  const element = Object.assign(document.createElement("div"), { innerHTML: html });
  return { ...readNickname(element), readText: () => figures };
}

function joins(html, name, figures?) {
  const calls = [call(1, [creator(1, name, { follower: "6189325" })])];
  return idsFrom(joinByPosition([drawn(html, figures)], calls, {}))[0] === idOf(1);
}

test.for([
  "小明爱露营<i>新</i>",
  "<b>Lv5</b> 小明爱露营 <span><i>新</i><i>精选</i></span>",
  "<span><em>小明</em>爱露营</span><i>新</i>",
  "<span>小明爱…</span><i>新</i>",
  "小明爱..",
  "小明⋯",
  "小明…露营",
  "小明<span>...</span><i>新</i>",
])("%s shows the name", (html) => {
  expect(joins(html, "小明爱露营")).toBe(true);
});

test("a name may be cut in the middle of an emoji, or end in dots of its own", () => {
  expect(joins(`${"小明🌸🌸".slice(0, 3)}…`, "小明🌸🌸")).toBe(true);
  expect(joins("等等...<i>新</i>", "等等...")).toBe(true);
});

test.for([
  ["小明爱露营 新", "小明爱露营"],
  ["@小明爱露营（精选）", "小明爱露营"],
  ["<a>小明爱露营</a>新", "小明爱露营"],
  ["小明爱露营<img>", "小明爱露营🌸"],
  ["小明爱露", "小明爱露营"],
  ["<em>小明</em>同学", "小明"],
])("%s may be %s or somebody else, so the row's figures decide", ([html, name]) => {
  expect([joins(html, name, "618.9w"), joins(html, name, "20.1w")]).toEqual([true, false]);
});

test.for([
  ["小明同学", "小明"],
  ["达人12", "达人1"],
  ["小红<i>新</i>", "小明"],
  ["小红…", "小明爱露营"],
  ["小红<i>…</i>", "小明"],
  ["小明…钓鱼", "小明爱露营"],
])("%s is not %s", ([html, name]) => {
  expect(joins(html, name, "618.9w")).toBe(false);
});

test("with a row that the list does not have, a shortened name must fit one row and one creator", () => {
  const names = ["甲一二", "乙一二", "丙一二", "丁一二", "丁一三", "戊一二"];
  const calls = [
    call(
      1,
      names.map((name, index) => creator(index, name)),
    ),
  ];
  const rows = ["戊…", "甲一…", "乙一二<i>新</i>", "丙一…", "丁一…", "丁一三", "戊一…"].map(
    (html) => drawn(html),
  );
  expect(idsFrom(joinByName([...rows.slice(0, 4), drawn("广告")], calls, {}))).toEqual([
    idOf(5),
    idOf(0),
    idOf(1),
    idOf(2),
    undefined,
  ]);
  expect(idsFrom(joinByName([...rows.slice(1, 5), rows[0], rows[6]], calls, {}))).toEqual([
    idOf(0),
    idOf(1),
    idOf(2),
    undefined,
    undefined,
    undefined,
  ]);
});

test("however names are dressed, no row gets another list's creator", () => {
  const name = fc.string({ unit: fc.constantFrom("甲", "乙", "新"), minLength: 1, maxLength: 3 });
  const dress = fc.constantFrom(
    (text) => text,
    (text) => `${text}<i>新</i>`,
    (text) => `<i>新</i><span>${text}</span>`,
    (text) => `<em>${text[0]}</em>${text.slice(1)}`,
    (text) => `${text[0]}…`,
  );
  const lists = fc.array(fc.tuple(name, name), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(lists, fc.nat(), dress, (all, pick, dressed) => {
      const calls = all.map((names, at) =>
        call(
          at,
          names.map((each, index) => creator(at * 10 + index, each)),
        ),
      );
      const shown = calls[pick % calls.length];
      const { creators } = shown.list;
      const rows = creators.map((each) => drawn(dressed(each.name)));
      expect(idsFrom(joinByPosition(rows, [shown], {}))).toEqual(creators.map(({ id }) => id));
      idsFrom(joinByPosition(rows, calls, {})).forEach((id, index) =>
        expect([undefined, creators[index].id]).toContain(id),
      );
    }),
    SEEDED,
  );
});
