import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site";

import { startWorld } from "../support/world";

export const creators = makeCreators(40);
/** Two searches with five creators in common. */
export const SEARCHES = { 美妆: creators.slice(0, 25), 护肤: creators.slice(20) };

export async function startWithScans(options = {}) {
  const world = await startWorld({ creators, ...options });
  for (const [keyword, found] of Object.entries(SEARCHES))
    await world.ask("saveScan", scanOf(found, { keyword }));
  return { world, bench: await Workbench.visit(world.browser) };
}

export async function addList(world, name, listed, at = Date.now()) {
  const { pages, results } = scanOf(listed, {}, at);
  const members = pages
    .flatMap((page) => page.creators)
    .map((creator, index) => ({ creator, window: 30, result: results[index][1], note: "" }));
  await world.ask("addToShortlist", { name, members });
}

export async function startWithList(listed = creators.slice(0, 4), options = {}) {
  const world = await startWorld({ creators, ...options });
  await addList(world, "春季", listed);
  const bench = await Workbench.visit(world.browser, "候选名单");
  await bench.table.waitFor();
  return { world, bench };
}

/** Call it before starting what uses it: a test's clean-ups run last to first. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sces-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export function notesIn(bench) {
  return bench.box("备注").evaluateAll((boxes) => boxes.map((box) => box.value));
}

/** Fails this page's or worker's writes as a full disk does, until the given function is called. */
export async function fillDisk(target) {
  await target.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    globalThis.freeDisk = () => void (IDBObjectStore.prototype.put = put);
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The disk is full.", "QuotaExceededError");
    };
  });
  return () => target.evaluate(() => globalThis.freeDisk());
}
