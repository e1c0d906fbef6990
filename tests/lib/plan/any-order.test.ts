import "../../support/fresh-database";

import fc from "fast-check";
import { deleteDB } from "idb";
import { expect, test } from "vitest";

import { readBackup, writeBackup } from "~lib/library/backup";
import { removeFromList, saveField } from "~lib/library/edit-lists";
import { addToList, mergeLists } from "~lib/library/merge-lists";
import { readAllLists } from "~lib/library/read-lists";
import { candidate, idOf, SEEDED } from "~tests/support/fixtures";

chrome.storage = { local: { set: async () => undefined } };

/** Each field's values, with how a restore that meets another one writes them out. */
const MEMBER_FIELDS = {
  stage: { confirmed: "已确认", dropped: "已放弃" },
  tier: { short: "1-20s", long: "60s以上" },
  agreedFen: { 0: "¥0", 1_200_050: "¥12,000.50" },
  rebatePercent: { 12.5: "12.5%", 30: "30%" },
};
const LIST_FIELDS = {
  budgetFen: { 5e7: "¥500,000", 1: "¥0.01" },
  feePercent: { 0: "0%", 6: "6%" },
};
const FIELDS = { ...MEMBER_FIELDS, ...LIST_FIELDS };
const IDS = [1, 2].map(idOf);

/** By member's id, and `list`: the fields, and the values that must stand written out. */
function mergeInto(model, incoming) {
  for (const [owner, { fields, written }] of Object.entries(structuredClone(incoming))) {
    const kept = (model[owner] ??= { fields: {}, written: [] });
    const clashes = (field) =>
      field in fields && field in kept.fields && fields[field] !== kept.fields[field];
    // A price is for one tier, so neither is taken where the other clashes.
    const priceClashes = clashes("agreedFen") || clashes("tier");
    for (const [field, value] of Object.entries(fields)) {
      if (value === kept.fields[field]) continue;
      const isKeptOut = ["agreedFen", "tier"].includes(field) ? priceClashes : clashes(field);
      if (isKeptOut) kept.written.push(FIELDS[field][value]);
      else kept.fields[field] = value;
    }
    kept.written.push(...written);
  }
}

const step = fc.record({
  action: fc.constantFrom(
    "edit",
    "edit",
    "edit",
    "edit",
    "remove",
    "undo",
    "backUp",
    "restore",
    "add",
  ),
  id: fc.constantFrom(...IDS),
  field: fc.constantFrom(...Object.keys(FIELDS)),
  pick: fc.nat(5),
});

async function walk(steps) {
  await deleteDB("sces");
  await addToList("甲", [candidate(1), candidate(2)]);
  const [{ id: listId }] = await readAllLists();
  const blank = (owners) =>
    Object.fromEntries(owners.map((one) => [one, { fields: {}, written: [] }]));
  const model = blank(["list", ...IDS]);
  const [removed, backups] = [[], []];
  const actions = {
    async edit({ id, field, pick }) {
      const key = Object.keys(FIELDS[field])[pick % 3];
      const after = key && (Number.isNaN(Number(key)) ? key : Number(key));
      const isOfList = field in LIST_FIELDS;
      const { isGone } = await saveField({ listId, id: isOfList ? undefined : id, field, after });
      const fields = model[isOfList ? "list" : id]?.fields;
      expect(isGone).toBe(!fields);
      if (fields && key) fields[field] = after;
      else if (fields) Reflect.deleteProperty(fields, field);
    },
    async remove({ id }) {
      if (!model[id]) return;
      removed.push([await removeFromList(listId, [id]), { [id]: model[id] }]);
      Reflect.deleteProperty(model, id);
    },
    async undo() {
      const [taken, part] = removed.pop() ?? [];
      if (taken) await mergeLists([taken]);
      mergeInto(model, part ?? {});
    },
    backUp: async () => backups.push([writeBackup(await readAllLists()), structuredClone(model)]),
    async restore({ pick }) {
      const [text, saved] = backups[pick % backups.length] ?? [];
      if (text) await mergeLists((await readBackup(new Blob([text]))).lists);
      mergeInto(model, saved ?? {});
    },
    async add() {
      await addToList("甲", [candidate(1), candidate(2)], 777);
      mergeInto(model, blank(IDS));
    },
  };
  for (const one of steps) {
    await actions[one.action](one);
    const [list] = await readAllLists();
    const stored = [{ ...list, id: "list" }, ...list.members];
    expect(stored.map(({ id }) => id).sort()).toEqual(Object.keys(model).sort());
    for (const { id, own } of stored) {
      const { note, remark, ...fields } = own;
      expect(fields).toEqual(model[id].fields);
      for (const text of model[id].written) expect(note ?? remark).toContain(text);
    }
  }
}

test("in any order of edits, removals and restores, no decision is lost or changed", async () => {
  const steps = fc.array(step, { minLength: 40, maxLength: 50 });
  await fc.assert(fc.asyncProperty(steps, walk), { ...SEEDED, numRuns: 25, endOnFailure: true });
});
