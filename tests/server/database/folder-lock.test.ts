import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";

import { lockFolder } from "~server/database/folder-lock";

import { makeFolder, removeFolder } from "../support/data-folder";

/** A folder with a lock that names a live process, started with these arguments. */
async function lockedBy(args, content) {
  const child = spawn(process.execPath, ["-e", "process.stdin.resume()", ...args]);
  await once(child, "spawn");
  const folder = await makeFolder();
  onTestFinished(() => (child.kill(), removeFolder(folder)));
  writeFileSync(`${folder}/server-${child.pid}.lock`, content);
  return folder;
}

test.for([
  ["another program", [], "an earlier start"],
  ["another program, and the lock is empty", [], ""],
  ["the server of another folder", ["server/main.ts"], "an earlier start"],
])("a lock is stale when its process id has gone to %s", async ([, args, content]) => {
  const folder = await lockedBy(args, content);
  lockFolder(folder)();
  expect(readdirSync(folder)).toEqual([]);
});

test("the empty lock of a running 1.0.0 server holds", async () => {
  const folder = await lockedBy(["server/main.ts"], "");
  expect(() => lockFolder(folder)).toThrow(/in use by process/);
  expect(readdirSync(folder)).toHaveLength(1);
});
