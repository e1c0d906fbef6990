import "../../support/fresh-database";

import { expect, test } from "vitest";

import { readEvicted } from "~lib/library/evicted-scans";
import { listLookUps, readLookUp, readSource } from "~lib/look-up/saved/read-look-ups";
import { clearLookUps, MAX_LOOK_UPS } from "~lib/look-up/saved/remove-look-ups";
import { renameLookUp, saveLookUp } from "~lib/look-up/saved/save-look-up";

function save(id, { count = 1, answers = [] } = {}) {
  const lines = Array(count).fill({ table: 0, sheet: 0, row: 0, text: "甲", name: "甲" });
  return saveLookUp({
    head: { id, label: id, period: 30, wantsPrices: true, startedAt: 1 },
    unfinished: undefined,
    answers,
    whole: () => ({ list: { lines, tables: [] }, log: answers, source: "甲" }),
  });
}

const savedIds = async () => (await listLookUps()).map(({ id }) => id);

test("the oldest look-up goes for room and is reported, but never one that the user named", async () => {
  await save("named");
  await renameLookUp("named", "618");
  for (let count = 0; count <= MAX_LOOK_UPS; count++) await save(`n${count}`);
  const ids = await savedIds();
  expect([ids.length, ids.slice(-2)]).toEqual([MAX_LOOK_UPS + 1, ["n1", "named"]]);
  expect([await readSource("n0"), (await readEvicted()).count]).toEqual([undefined, 1]);
});

test("lines count toward the quota too", async () => {
  await save("old", { count: 60_000 });
  await save("new", { count: 60_000 });
  expect(await savedIds()).toEqual(["new"]);
});

test("a long log reads back in order, and clearing leaves no file", async () => {
  const log = Array.from({ length: 330 }, (_, at) => ({
    kind: "choice",
    key: `${at}`,
    choice: {},
  }));
  for (let at = 0; at < log.length; at += 30) await save("a", { answers: log.slice(at, at + 30) });
  expect((await readLookUp("a")).log).toEqual(log);
  await clearLookUps();
  expect([await savedIds(), await readSource("a")]).toEqual([[], undefined]);
});
