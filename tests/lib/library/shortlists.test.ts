import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";

import { clearFacts, readFacts, recordFacts } from "~lib/creators/fact-store";
import { factsOfResult } from "~lib/creators/to-facts";
import { removeFromList, renameList, saveField } from "~lib/library/edit-lists";
import { rowOfMember, toMember } from "~lib/library/members";
import { addToList, mergeLists } from "~lib/library/merge-lists";
import { editNote, joinNotes } from "~lib/library/notes";
import { readAllLists, readMembers, readOverview } from "~lib/library/read-lists";

import { candidate, creator, idOf, SEEDED } from "../../support/fixtures";
import { failWritesTo } from "../../support/fresh-database";

let listId;
const rows = async (period = 30) =>
  (await readMembers(listId)).map((one) => rowOfMember(one, period));
const shown = async () => (await rows()).map(({ creator, note }) => creator.name + note);
const write = (number, before, after, field = "note") =>
  saveField({ listId, id: idOf(number), field, before, after });
const pricedAt = (price, listAt) =>
  candidate(3, { creator: { ...creator(3, "甲", { price_20_60: price }), listAt } });
const rated = (single, at) => ({ figures: { single, personal: single }, at });

beforeEach(async () => {
  chrome.storage = { local: { set: async () => undefined } };
  await addToList("春季", [candidate(3), candidate(1), candidate(2)]);
  listId = (await readOverview()).lists[0].id;
});

test("adding again keeps the order and the note, and counts who was there", async () => {
  await write(1, "", "贵");
  const outcome = await addToList("春季", [candidate(4), candidate(1)]);
  expect(outcome).toMatchObject({ newLists: 0, added: 1, present: 1 });
  expect(await shown()).toEqual(["达人3", "达人1贵", "达人2", "达人4"]);
});

test("edits made at the same time are all kept", async () => {
  await Promise.all([
    write(1, "", "甲说"),
    write(1, "", "乙说"),
    removeFromList(listId, [idOf(3)]),
    addToList("春季", [candidate(4)]),
    addToList("秋季", [candidate(5)]),
    addToList("秋季", [candidate(6)]),
  ]);
  expect(await shown()).toEqual(["达人1甲说 ｜ 乙说", "达人2", "达人4"]);
  expect((await readOverview()).lists.map(({ count }) => count).sort()).toEqual([2, 3]);
});

test("a removed member or list comes back in its place, with its notes", async () => {
  await write(1, "", "贵");
  const before = await readAllLists();
  await mergeLists([await removeFromList(listId, [idOf(1)])]);
  expect(await readAllLists()).toEqual(before);
  const removed = await removeFromList(listId);
  expect(await readOverview()).toEqual({ lists: [], ids: [] });
  await mergeLists([removed]);
  expect(await readAllLists()).toEqual(before);
});

test("a write that fails halfway changes nothing", async () => {
  const before = await readAllLists();
  failWritesTo("members");
  await expect(addToList("秋季", [candidate(9)])).rejects.toThrow(/abort/i);
  expect(await readAllLists()).toEqual(before);
});

test("two lists cannot share a name", async () => {
  await addToList("秋季", []);
  expect([await renameList(listId, "秋季"), await renameList(listId, "夏季")]).toEqual([
    false,
    true,
  ]);
});

test("adding from an older scan never brings an older price back, before or after a refresh", async () => {
  await addToList("春季", [pricedAt(1000, 10)]);
  await recordFacts([[idOf(3), factsOfResult(30, rated(">1%", 30))]]);
  await addToList("春季", [pricedAt(9900, 20)]);
  await addToList("秋季", [pricedAt(1000, 10)]);
  expect((await rows())[0]).toMatchObject({ creator: { price: 9900 }, rates: { answeredAt: 30 } });
});

test("adding from a 90-day result leaves the 30-day rates and the list's period", async () => {
  const long = { period: 90, result: rated(">1%", 9) };
  await addToList("春季", [candidate(3, long), candidate(4, long)]);
  const singles = async (period) => (await rows(period)).map(({ rates }) => rates.single?.text);
  expect((await readOverview()).lists[0].period).toBe(30);
  expect(await singles(30)).toEqual([...Array(3).fill("0.25% - 0.5%"), undefined]);
  expect(await singles(90)).toEqual([">1%", undefined, undefined, ">1%"]);
});

test("a member who was added as failed is shown so until there are rates", async () => {
  await addToList(
    "春季",
    [4, 1].map((one) => candidate(one, { result: { failure: "timeout" } })),
  );
  const statuses = async () => (await rows()).map(({ rates }) => rates.status).slice(1);
  expect(await statuses()).toEqual(["success", "success", "failed"]);
  await recordFacts([[idOf(4), factsOfResult(30, rated(">1%", 9))]]);
  expect(await statuses()).toEqual(["success", "success", "success"]);
});

test("rates asked for again replace the old ones after the clock was set back", async () => {
  await addToList("春季", [candidate(3, { result: rated("1%", Date.now() + 1e9) })]);
  await recordFacts([[idOf(3), factsOfResult(30, rated("2%", Date.now()))]]);
  expect((await rows())[0].rates.figures.single).toBe("2%");
});

test("facts outlive clearing for as long as any list holds the creator", async () => {
  await addToList("秋季", [candidate(1)]);
  await removeFromList(listId, [idOf(1), idOf(2)]);
  await clearFacts();
  expect([...(await readFacts([1, 2, 3].map(idOf))).keys()]).toEqual([idOf(1), idOf(3)]);
});

test("merging fills the user's empty fields, and writes out a value that differs, once", async () => {
  await write(3, undefined, 100_000, "agreedFen");
  const own = { note: "急", agreedFen: 250_000, tier: "long", rebatePercent: 30 };
  expect(await addToList("春季", [candidate(3, { own })])).toMatchObject({ differed: 1 });
  expect(await addToList("春季", [candidate(3, { own })])).toMatchObject({ differed: 0 });
  expect((await readMembers(listId))[0].own).toEqual({
    agreedFen: 100_000,
    rebatePercent: 30,
    note: "急 ｜ 另一份记录的成交价：¥2,500 ｜ 另一份记录的报价档位：60s以上",
  });
});

test("undoing a removal does not bring back the budget of that time", async () => {
  await saveField({ listId, field: "budgetFen", after: 100 });
  const removed = await removeFromList(listId, [idOf(1)]);
  await saveField({ listId, field: "budgetFen", after: 200 });
  await mergeLists([removed]);
  expect((await readOverview()).lists[0].own).toEqual({ budgetFen: 200 });
});

test("a restored list stays apart from another of the backup's that has taken its name", async () => {
  await addToList("秋季", [candidate(5)]);
  const backup = await readAllLists();
  await removeFromList(backup.find(({ id }) => id !== listId).id);
  await renameList(listId, "秋季");
  await mergeLists(backup);
  await mergeLists(backup);
  const { lists } = await readOverview();
  expect(lists.map(({ name, count }) => [name, count]).sort()).toEqual([
    ["秋季 (2)", 1],
    ["秋季", 3],
  ]);
});

test("a long merge tells how far it is", async () => {
  const [list] = await readAllLists();
  const members = Array.from({ length: 600 }, (_, number) => toMember(candidate(number)));
  const steps = [];
  await mergeLists([{ ...list, members }], (done) => steps.push(done));
  expect(steps).toEqual([500, 600]);
});

test("joined notes hold both, and joining again adds nothing", () => {
  const note = fc.stringMatching(/^[甲乙a ]{0,4}$/);
  fc.assert(
    fc.property(note, note, (kept, added) => {
      const joined = joinNotes(kept, added);
      expect([joined.includes(kept), joined.includes(added)]).toEqual([true, true]);
      expect(joinNotes(joined, added)).toBe(joined);
    }),
    SEEDED,
  );
  expect(editNote("甲说 ｜ 乙", "乙", "乙说")).toBe("甲说 ｜ 乙说");
});
