import "../../support/fresh-database";

import { expect, test } from "vitest";

import { recordFacts } from "~lib/creators/fact-store";
import { rowFromFacts } from "~lib/creators/to-row";
import { markFirstSeen, markSeen } from "~lib/library/mark-seen";
import { addToList } from "~lib/library/merge-lists";
import { readAllLists } from "~lib/library/read-lists";
import { changesOf, describeChanges } from "~lib/plan/changes";
import { candidate, idOf } from "~tests/support/fixtures";

import { member } from "./support";

chrome.storage = { local: { set: async () => undefined } };

const between = (before, after) =>
  describeChanges(changesOf({ ...member(1, after), seen: member(1, before) }));

test("a change names both values and is marked, the worse first", () => {
  expect(between({ price: 8000 }, { price: 12_000 })).toBe("报价 8,000 → 12,000（变差）");
  expect(between({ price: 8000, single: ">1%" }, { price: 7000, single: "0.1%-0.25%" })).toBe(
    "单视频 >1% → 0.1% - 0.25%（变差）；报价 8,000 → 7,000（变好）",
  );
});

test("another spelling, another tier's price and a figure first learned are no change", () => {
  expect(between({ single: "1%以上" }, { single: ">1%" })).toBe("");
  expect(
    between({ price: 1, longPrice: 5 }, { price: 2, longPrice: 5, terms: { tier: "long" } }),
  ).toBe("");
  expect(between({}, { price: 1, single: ">1%" })).toBe("");
});

test("changes count from the first reading, and then from what was shown as read", async () => {
  await addToList("甲", [candidate(1, { result: undefined })]);
  const learn = (at, price, single) =>
    recordFacts([
      [idOf(1), { prices: { value: { price }, at }, rates30: { value: { single }, at } }],
    ]);
  async function open() {
    const [{ id, members }] = await readAllLists();
    await markFirstSeen(id, members);
    const [row, seen] = [members[0].facts, members[0].seen].map((facts) =>
      rowFromFacts("1", facts, 30),
    );
    return {
      read: () => markSeen(id, members),
      texts: changesOf({ ...row, seen }).map(({ text }) => text),
    };
  }

  await learn(1, 100, ">1%");
  expect((await open()).texts).toEqual([]);
  await learn(2, 200, "<0.02%");
  const shown = await open();
  expect(shown.texts).toEqual(["报价 100 → 200", "单视频 >1% → <0.02%"]);
  await learn(3, 300, "<0.02%");
  await shown.read();
  expect((await open()).texts).toEqual(["报价 200 → 300"]);
});
