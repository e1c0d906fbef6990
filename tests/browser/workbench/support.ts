import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { ACCOUNTS, startIdentity } from "~demo/identity";
import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site";
import { close, listen } from "~server/listen";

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
    .map((creator, index) => ({ creator, period: 30, result: results[index][1] }));
  await world.ask("addToShortlist", { name, members });
}

export async function startWithList(listed = creators.slice(0, 4), options = {}) {
  const world = await startWorld({ creators, ...options });
  await addList(world, "春季", listed);
  const bench = await Workbench.visit(world.browser, "候选名单");
  await bench.table.waitFor();
  return { world, bench };
}

/** Any page of the stand-in logs the browser in. */
export async function logIn(world) {
  await (await world.visit("https://www.xingtu.cn/ad/creator/index")).page.close();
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

const RESOURCE = "https://talent.example.com";

/** A sign-in, and a batch API that starts in no time because it only takes notes. */
export async function startServices({ browser: { extensionId } }) {
  const api = { posts: [], isDown: false };
  const server = createServer(async (request, response) => {
    if (api.isDown) return request.socket.destroy();
    response.setHeader("access-control-allow-origin", "*");
    response.setHeader("access-control-allow-headers", "authorization, content-type");
    if (request.method === "POST") api.posts.push(await json(request));
    response.end(JSON.stringify({ ok: true }));
  });
  const { url } = await listen(server, 0, "127.0.0.1");
  const identity = await startIdentity({ extensionId, resource: RESOURCE });
  onTestFinished(async () => {
    server.closeAllConnections();
    await Promise.all([close(server), identity.close()]);
  });
  const { endpoint: logtoEndpoint, appId } = identity;
  return { api, team: { logtoEndpoint, appId, resource: RESOURCE, batchUrl: `${url}/batches` } };
}

export async function signIn(world, team) {
  await world.ask("saveSettings", { ...(await world.ask("readOverview")).settings, ...team });
  await (await world.popup()).signIn(ACCOUNTS.member.label);
}
