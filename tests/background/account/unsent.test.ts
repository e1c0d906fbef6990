import { decodeJwt } from "jose";
import { expect, test, vi } from "vitest";

import { ACCOUNTS, startIdentity } from "~demo/identity";
import { BATCHES_STAMP } from "~lib/account/types";

import { RESOURCE } from "../../server/support/issuer";
import { createAuthWindow, EXTENSION_ID } from "../../server/support/logto-client";
import stored from "../../support/stored-v1.json";
import { AUTHORS, complaint, startWorker } from "./support";

const { member } = ACCOUNTS;
const [brand, agency] = member.organizations;
const ok = () => Response.json({ ok: true });
const down = () => Promise.reject(new TypeError("Failed to fetch"));
const unsentNames = async (worker) => (await worker.readSubmitted()).unsent.map(({ name }) => name);

/** Stores a batch as the released builds did: with no sequence and no organization's name. */
async function storeReleased(worker, fields) {
  const { value } = stored.records.find(({ store }) => store === "batches");
  const payload = { ...value.payload, logtoUserId: member.id, resource: "https://old.example.com" };
  const { writeBatch } = await import("~background/account/batch-log");
  await writeBatch({ ...value, logtoEndpoint: worker.identity.endpoint, payload, ...fields });
  return payload;
}

test("a retry carries today's resource, and all else as it was saved", async () => {
  const worker = await startWorker();
  const payload = await storeReleased(worker);
  expect((await worker.retryBatch(payload.batchId)).batch.state).toBe("sent");
  const [post] = worker.api.posts;
  expect(post.payload).toEqual({ ...payload, resource: RESOURCE });
  expect(decodeJwt(post.token).aud).toBe(RESOURCE);
});

test("the same id at another Logto is another account, whose batch can still be given up", async () => {
  const worker = await startWorker();
  worker.api.reply = down;
  const { batchId } = (await worker.submit()).batch;
  const other = await startIdentity({ extensionId: EXTENSION_ID, resource: RESOURCE });
  const open = createAuthWindow(other.endpoint);
  chrome.identity.launchWebAuthFlow = ({ url }) => open(url, () => member.label);
  await worker.changeSettings({ ...worker.settings, logtoEndpoint: other.endpoint });
  await worker.signIn();
  expect(complaint(await worker.retryBatch(batchId))).toContain(worker.identity.endpoint);
  expect(worker.api.posts).toHaveLength(1);
  await worker.giveUpBatch(batchId);
  expect(await unsentNames(worker)).toEqual([]);
  await other.close();
});

test("each unsent batch is announced until it is delivered or given up", async () => {
  const worker = await startWorker();
  worker.api.reply = down;
  const ids = [];
  for (const name of ["一", "二", "三"]) ids.push((await worker.submit(name)).batch.batchId);
  worker.api.reply = ok;
  await worker.submit("四");
  await worker.retryBatch(ids[2]);
  await worker.restart();
  expect(await unsentNames(worker)).toEqual(["二", "一"]);

  chrome.storage.local.set.mockClear();
  for (const id of [ids[1], ids[2]]) await worker.giveUpBatch(id);
  expect(chrome.storage.local.set.mock.calls).toEqual([[{ [BATCHES_STAMP]: expect.any(String) }]]);
  expect((await worker.readRecentBatches()).map(({ name }) => name)).toEqual(["四", "三", "一"]);
  expect(complaint(await worker.retryBatch(ids[1]))).toContain("已经放弃");
});

test("an unsent batch outlasts the sign-in, and can be given up without one", async () => {
  const worker = await startWorker();
  await worker.submit("已到");
  await worker.identity.revokeAllGrants();
  worker.api.reply = () => new Response(null, { status: 401 });
  const { batchId } = (await worker.submit("过期")).batch;
  await worker.restart();
  expect(await worker.readAccount()).toBeUndefined();
  expect(await worker.readSubmitted()).toMatchObject({ authorIds: [], unsent: [{ batchId }] });
  await worker.giveUpBatch(batchId);
  expect(await worker.readRecentBatches()).toEqual([]);
});

test("a batch that is on its way cannot be given up", async () => {
  const worker = await startWorker();
  worker.api.reply = down;
  const { batchId } = (await worker.submit()).batch;
  let answer;
  worker.api.reply = () => new Promise((resolve) => (answer = resolve));
  const retry = worker.retryBatch(batchId);
  await vi.waitUntil(() => answer, { timeout: 20_000 });
  await worker.giveUpBatch(batchId);
  expect(await worker.readRecentBatches()).toMatchObject([{ state: "sending" }]);
  answer(ok());
  expect((await retry).batch.state).toBe("sent");
});

test("marks belong to the chosen organization, and every batch names its own", async () => {
  const worker = await startWorker({ useOrganizations: true });
  await storeReleased(worker, { organizationId: agency.id });
  await worker.submit();
  const atBrand = await worker.readSubmitted();
  expect(atBrand).toMatchObject({ authorIds: [AUTHORS[0].authorId], organization: brand.name });
  await worker.chooseOrganization(agency.id);
  expect(await worker.readSubmitted(atBrand.revision)).toMatchObject({
    authorIds: [],
    organization: agency.name,
    unsent: [{ organization: agency.name }],
  });

  await worker.changeSettings({ ...worker.settings, useOrganizations: false });
  await worker.signInAs(member);
  expect((await worker.readSubmitted()).authorIds).toEqual([]);
  expect((await worker.readRecentBatches())[0].organization).toBe(brand.name);
});
