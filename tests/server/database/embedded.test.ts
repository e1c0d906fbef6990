import { mkdirSync, writeFileSync } from "node:fs";
import { PGlite } from "@electric-sql/pglite";
import { expect, onTestFinished, test } from "vitest";

import { openDatabase } from "~server/database/open";
import { BatchStore } from "~server/store";

import { makeAuthors, makeBatch } from "../support/batches";
import { makeDataFolder, makeFolder, removeFolder } from "../support/data-folder";
import { watchDisk } from "../support/disk";
import VERSION_1 from "../support/version-1.sql?raw";

const caller = { userId: "user-a", organizationId: null, act: null };

async function scratch(make = makeFolder) {
  const folder = await make();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

async function open(dataDir) {
  const database = await openDatabase(undefined, dataDir);
  onTestFinished(() => database.close());
  return { database, store: new BatchStore(database) };
}

test("what was acknowledged survives a power cut, from the first start on", async () => {
  const [root, afterwards] = [await scratch(), await scratch()];
  // What a kill during the very first start leaves behind.
  mkdirSync(`${root}/new/data/pglite-draft`, { recursive: true });
  writeFileSync(`${root}/new/data/pglite-draft/PG_VERSION`, "");
  const disk = watchDisk(root);
  const { database, store } = await open(`${root}/new/data`);

  const batches = [makeBatch({ authors: makeAuthors(2000) }), makeBatch()];
  await store.save(caller, batches[0]);
  // From here on the first batch is in the table's files only, and the second in the log only.
  await database.query("CHECKPOINT");
  await store.save(caller, batches[1]);
  disk.copyAfterPowerCut(afterwards);
  disk.fsync.mockImplementation(() => undefined);

  const recovered = (await open(`${afterwards}/new/data`)).store;
  for (const batch of batches)
    expect(await recovered.find(caller, batch.batchId)).toMatchObject(batch);
});

test("a version-1 database opens whole, and a disk that fails gets nothing acknowledged", async () => {
  const dataDir = await scratch(makeDataFolder);
  const released = await PGlite.create(`${dataDir}/pglite`);
  await released.exec(VERSION_1);
  await released.close();

  const { store } = await open(dataDir);
  expect(await store.find(caller, "春季-2026-04-22T12:30:00.000Z")).toEqual({
    ...makeBatch({ batchName: "春季" }),
    batchId: "春季-2026-04-22T12:30:00.000Z",
    createdAt: "2026-04-22T12:30:00.000Z",
    receivedAt: "2026-04-22T12:30:01.000Z",
    authorCount: 1,
    organizationId: null,
    act: null,
  });

  watchDisk(dataDir).fsync.mockImplementation(() => {
    throw Object.assign(new Error("i/o error"), { code: "EIO" });
  });
  const batch = makeBatch();
  await expect(store.save(caller, batch)).rejects.toThrow();
  await expect(store.save(caller, batch)).rejects.toThrow();
});
