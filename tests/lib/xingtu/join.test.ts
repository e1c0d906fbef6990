import fc from "fast-check";
import { expect, test } from "vitest";

import { joinByName, joinByPageText, joinByPosition } from "~lib/xingtu/join";

import { creator, idOf, listPage, SEEDED } from "../../support/fixtures";

const call = (id, creators) => ({
  id,
  phase: "done",
  startedAt: 0,
  endedAt: 1,
  searchKey: `s${id}`,
  page: 1,
  list: listPage(1, creators),
});
const drawn = (name, text = "", id?) => ({ name, id, readText: () => text });
const idsFrom = ({ creators }) => creators.map((each) => each?.id);

test("whichever racing list is on screen, no row gets another list's creator", () => {
  const names = fc.array(fc.constantFrom("甲", "乙"), { minLength: 3, maxLength: 3 });
  const isRendered = fc.array(fc.boolean(), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(
      fc.array(names, { minLength: 1, maxLength: 5 }),
      fc.nat(),
      isRendered,
      (lists, pick, rendered) => {
        const calls = lists.map((list, at) =>
          call(
            at,
            list.map((name, index) => creator(at * 10 + index, name)),
          ),
        );
        const { creators } = calls[pick % calls.length].list;
        const rows = creators.map(({ name }, index) => drawn(rendered[index] ? name : undefined));
        idsFrom(joinByPosition(rows, calls, {})).forEach((id, index) =>
          expect([undefined, creators[index].id]).toContain(id),
        );
      },
    ),
    SEEDED,
  );
});

test("namesakes and rows not yet rendered are joined by position", () => {
  const calls = [
    call(1, [creator(1, "甲"), creator(2, "甲"), creator(3, "乙")]),
    call(2, [creator(4), creator(5), creator(6)]),
  ];
  expect(idsFrom(joinByPosition([drawn("甲"), drawn("甲"), drawn()], calls, {}))).toEqual(
    [1, 2, 3].map(idOf),
  );
});

test("lists with the same names are told apart by the figures or an id in the row", () => {
  const calls = [
    call(1, [creator(1, "甲", { follower: "6189325" })]),
    call(2, [creator(2, "甲", { follower: "20000" })]),
  ];
  expect(idsFrom(joinByPosition([drawn("甲", "618.9w")], calls, {}))).toEqual([idOf(1)]);
  expect(idsFrom(joinByPosition([drawn("甲", "", idOf(2))], calls, {}))).toEqual([idOf(2)]);
  expect(idsFrom(joinByPosition([drawn("甲")], calls, {}))).toEqual([undefined]);
});

test("with a row that the list does not have, only unique names find their creator", () => {
  const calls = [
    call(
      1,
      ["甲", "乙", "丙", "丁", "丁"].map((name, index) => creator(index, name)),
    ),
  ];
  const rows = ["广告", "甲", "乙", "丙", "丁", "丁"].map((name) => drawn(name));
  expect(joinByPosition(rows, calls, {}).candidates).toEqual([]);
  expect(idsFrom(joinByName(rows, calls, {}))).toEqual([
    undefined,
    idOf(0),
    idOf(1),
    idOf(2),
    undefined,
    undefined,
  ]);
});

test("of lists with the same creators, one asked for after another had ended is on screen", () => {
  const creators = [creator(1, "甲"), creator(2, "乙")];
  const rows = [drawn("甲"), drawn("乙")];
  const at = (id, startedAt) => ({ ...call(id, creators), startedAt, endedAt: startedAt + 50 });
  // The scan has just gone home to page 1, which speaks for the old search.
  const old = at(1, 100);
  const hints = { activePage: 1, previous: old, searchKey: old.searchKey, movedAt: 90 };
  const shown = (calls, more = {}) =>
    joinByPosition(rows, calls, { ...hints, ...more }).candidates.map(({ id }) => id);

  expect(shown([old, at(2, 200)])).toEqual([2]);
  expect(shown([old, at(2, 200)], { isReplaced: true })).toEqual([2]);
  expect(shown([old, at(2, 200), at(3, 300)])).toEqual([3]);
  expect(shown([old, at(2, 120)])).toEqual([2, 1]);
});

test.for([
  ["the user has touched the page since", { touchedAt: 50 }, "s2"],
  ["the page shows its count", { readCount: () => 100 }, "s2"],
  ["nothing speaks for it", { touchedAt: 500, readCount: () => 31 }, "s1"],
])("a search sent during a scan's way home, with the same first page: %s", ([, hint, key]) => {
  const creators = [creator(1, "甲"), creator(2, "乙")];
  const [home, other] = [call(1, creators), call(2, creators)];
  Object.assign(home, { startedAt: 10, endedAt: 200, list: { ...home.list, total: 30 } });
  Object.assign(other, { startedAt: 60, endedAt: 250, list: { ...other.list, total: 100 } });
  const hints = { searchKey: "s1", movedAt: 9, previous: home, isReplaced: true, ...hint };
  const { candidates } = joinByPosition([drawn(undefined), drawn(undefined)], [home, other], hints);
  expect(candidates.at(-1).searchKey).toBe(key);
});

test("with no grid, the figures in the page's text tell namesakes apart", () => {
  const withFollowers = (from, followers) =>
    ["甲", "乙"].map((name, at) => ({ ...creator(from + at, name), followers: followers + at }));
  const calls = [call(1, withFollowers(0, 1200)), call(2, withFollowers(10, 3400))];
  expect(joinByPageText("甲 1,200 乙 1,201", calls, {}).candidates).toEqual([calls[0]]);
});
