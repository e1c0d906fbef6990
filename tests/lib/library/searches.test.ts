import "../../support/fresh-database";

import { openDB } from "idb";
import { expect, test } from "vitest";

import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site/data/creators";
import { findScans } from "~lib/library/find-scans";
import { digest } from "~lib/library/read-scans";
import { deleteScan, putScanBack } from "~lib/library/remove-scans";
import { saveScan } from "~lib/library/save-scan";
import { changeTicks, readSetup, saveSetup } from "~lib/library/searches";
import { moveTicks } from "~lib/storage/format-3/move-ticks";
import { setupOf } from "~stores/setup";
import { createView } from "~stores/view";

const creators = makeCreators(3);
const searchId = await digest("words");
const now = Date.now();
const save = (id, head = {}, startedAt = now) =>
  saveScan({ ...scanOf(creators, { id, ...head }), searchKey: "words", startedAt });
const found = async (period) => (await findScans(searchId, period)).map(({ head }) => head.id);

test("the newest reading of a search is found, in the wanted period where it has one", async () => {
  await save("old", {}, now - 1);
  await save("long", { window: 90 });
  expect(await found(30)).toEqual(["long"]);
  await save("short");
  expect([await found(30), await found(90)]).toEqual([["short"], ["long"]]);
  await save("part", { unfinished: "captcha" }, now + 1);
  expect(await found(90)).toEqual(["long", "part"]);
});

test("ticks and a set-up go with a search's last scan, and come back with it", async () => {
  const setup = setupOf(createView());
  const stored = async () => [await changeTicks(searchId, []), await readSetup(searchId)];
  await save("a");
  await save("b");
  await Promise.all([changeTicks(searchId, [["1", true]]), changeTicks(searchId, [["2", true]])]);
  await saveSetup(searchId, setup);
  await deleteScan("a");
  const removed = await deleteScan("b");
  expect(await stored()).toEqual([undefined, undefined]);
  await putScanBack(removed);
  expect(await stored()).toEqual([["1", "2"], setup]);
});

test("format 2's ticks of each scan become their search's", async () => {
  const db = await openDB("format 2", 1, {
    async upgrade(old, _from, _to, transaction) {
      const scans = old.createObjectStore("scans", { keyPath: "head.id" });
      const ticks = old.createObjectStore("scanTicks");
      for (const [id, search, keys] of [
        ["a", "same", ["1", "2"]],
        ["b", "same", ["2", "3"]],
        // Format 1 named a scan after its search.
        ["same", "same", ["4"]],
        ["unnamed", undefined, ["5"]],
      ]) {
        await scans.put({ head: { id }, search });
        await ticks.put(keys, id);
      }
      await moveTicks(old, transaction);
    },
  });
  expect(await db.getAllKeys("scanTicks")).toEqual(["same", "unnamed"]);
  expect(await db.getAll("scanTicks")).toEqual([["4", "1", "2", "3"], ["5"]]);
});
