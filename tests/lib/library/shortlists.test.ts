import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";

import { editNote, joinNotes } from "~lib/library/notes";
import {
  addToList,
  mergeLists,
  readAllLists,
  readMembers,
  readOverview,
  removeFromList,
  renameList,
  saveNote,
  updateRates,
} from "~lib/library/shortlists";

import { candidate, idOf, SEEDED } from "../../support/fixtures";
import { failWritesTo } from "../../support/fresh-database";

let listId;
const shown = async () =>
  (await readMembers(listId)).map(({ creator, note }) => creator.name + note);
const write = (number, before, after) => saveNote({ listId, id: idOf(number), before, after });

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

test("new rates replace old ones, and a failure does not", async () => {
  const fresh = { figures: { single: ">1%", personal: ">1%" }, at: 9 };
  await updateRates(listId, [
    { id: idOf(3), window: 30, result: fresh },
    { id: idOf(1), window: 30, result: { failure: "timeout" } },
  ]);
  const [first, second] = await readMembers(listId);
  expect([first.result, second.result]).toEqual([fresh, candidate(1).result]);
});

test("rates asked for again replace the old ones after the clock was set back", async () => {
  const result = { figures: { single: ">1%" }, at: 0 };
  await updateRates(listId, [{ id: idOf(3), window: 30, result }]);
  expect((await readMembers(listId))[0].result).toEqual(result);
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
