import "../../support/fresh-database";

import { openDB } from "idb";
import { expect, test, vi } from "vitest";

import { listScans } from "~lib/library/read-scans";
import { database } from "~lib/storage/database";
import { FORMAT_VERSION } from "~lib/storage/schema";

function openFormat1() {
  return openDB("sces", 1, {
    upgrade(db) {
      db.createObjectStore("answers", { keyPath: "key" });
      db.createObjectStore("scanPages").createIndex("at", "at");
    },
  });
}

test("an old worker that holds the database gets a message, not a wait without end", async () => {
  const old = await openFormat1();
  await expect(listScans()).rejects.toThrow("重新加载");
  await expect(listScans()).rejects.toThrow("重新加载");
  old.close();
  await vi.waitFor(async () => expect(await listScans()).toEqual([]));
}, 3000);

test("an upgrade that fails leaves the old format as it was", async () => {
  const old = await openFormat1();
  await old.put("scanPages", { at: 1, page: null }, ["search", 1]);
  old.close();
  await expect(database()).rejects.toThrow();
  const after = await openDB("sces");
  expect([after.version, await after.count("scanPages")]).toEqual([1, 1]);
  after.close();
});

test("an open page lets a later format in", async () => {
  await database();
  (await openDB("sces", FORMAT_VERSION + 1)).close();
  await expect(database()).rejects.toMatchObject({ name: "VersionError" });
});
