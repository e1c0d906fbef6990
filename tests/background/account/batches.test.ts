import { decodeJwt } from "jose";
import { describe, expect, test, vi } from "vitest";

import { ACCOUNTS } from "~demo/identity";

import { AUTHORS, complaint, startWorker } from "./support";

const { member, colleague, guest } = ACCOUNTS;
const status = (code) => new Response(null, { status: code });
const down = () => Promise.reject(new TypeError("Failed to fetch"));

describe("the API's reply", () => {
  test("a refusal under HTTP 200 is sent once, and marks nobody as submitted", async () => {
    const worker = await startWorker();
    worker.api.reply = () => Response.json({ code: 401, msg: "登录已过期" });
    const outcome = await worker.submit();
    expect(outcome.batch.state).toBe("failed");
    expect(complaint(outcome)).toContain("登录已过期");
    expect((await worker.readSubmitted()).authorIds).toEqual([]);

    worker.api.reply = () => status(204);
    expect((await worker.retryBatch(outcome.batch.batchId)).batch.state).toBe("sent");
    const [first, second, ...rest] = worker.api.posts;
    expect([second.payload, rest]).toEqual([first.payload, []]);
    expect(second.token).not.toBe(first.token);
  });

  test("a reply that breaks off is no success", async () => {
    const worker = await startWorker();
    const broken = new ReadableStream({ pull: (stream) => stream.error(new TypeError("reset")) });
    worker.api.reply = () => new Response(broken);
    expect(complaint(await worker.submit())).toContain("不确定接口是否已收到");
  });

  test("a 401 gets one more try, with a new token", async () => {
    const { api, submit } = await startWorker();
    api.reply = () => status(api.posts.length === 1 ? 401 : 200);
    expect((await submit()).batch.state).toBe("sent");
    expect(new Set(api.posts.map(({ token }) => token)).size).toBe(2);
    api.reply = () => status(401);
    expect(complaint(await submit())).toContain("不接受当前的登录凭证");
    expect(api.posts).toHaveLength(4);
  });

  test("silence ends after 25 seconds", async () => {
    const { api, submit } = await startWorker();
    await submit();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    api.reply = (_, signal) => {
      vi.advanceTimersByTime(24_999);
      expect(signal.aborted).toBe(false);
      vi.advanceTimersByTime(1);
      signal.throwIfAborted();
    };
    expect(complaint(await submit())).toContain("响应超时");
  });
});

describe("with 使用组织", () => {
  test("an account in no organization is refused, and nothing is sent", async () => {
    const worker = await startWorker({ account: guest, useOrganizations: true });
    expect(complaint(await worker.readDestination())).toContain("不属于任何组织");
    expect(complaint(await worker.submit())).toContain("不属于任何组织");
    expect(worker.api.posts).toEqual([]);
  });

  test("an unsent batch stays with the organization that it was made for", async () => {
    const worker = await startWorker({ useOrganizations: true });
    const [brand, agency] = member.organizations;
    worker.api.reply = down;
    const { batchId } = (await worker.submit()).batch;
    await worker.chooseOrganization(agency.id);
    await worker.retryBatch(batchId);
    expect(decodeJwt(worker.api.posts[1].token).organization_id).toBe(brand.id);

    await worker.changeSettings({ ...worker.settings, useOrganizations: false });
    await worker.signInAs(member);
    expect(complaint(await worker.retryBatch(batchId))).toContain("请勾选「使用组织」");
    expect(worker.api.posts).toHaveLength(2);
  });

  test("an unsent personal batch does not go as one behind the user's back", async () => {
    const worker = await startWorker();
    worker.api.reply = down;
    const { batchId } = (await worker.submit()).batch;
    await worker.changeSettings({ ...worker.settings, useOrganizations: true });
    await worker.signInAs(member);
    expect(complaint(await worker.retryBatch(batchId))).toContain("以个人身份创建");
    expect(worker.api.posts).toHaveLength(1);
  });
});

test("a role granted after sign-in needs a new sign-in, and the message says so", async () => {
  const worker = await startWorker({ account: guest });
  worker.api.reply = ({ token }) => status(decodeJwt(token).scope ? 200 : 403);
  const { batchId } = (await worker.submit()).batch;
  worker.identity.grantRole(guest.id);
  expect(complaint(await worker.retryBatch(batchId))).toMatch(/没有权限.*重新登录/);
  await worker.signInAs(guest);
  expect((await worker.retryBatch(batchId)).batch.state).toBe("sent");
});

test("an unsent batch is hidden from the next account, which cannot send it", async () => {
  const worker = await startWorker();
  worker.api.reply = down;
  const { batchId } = (await worker.submit()).batch;
  await worker.signInAs(colleague);
  expect(await worker.readRecentBatches()).toEqual([]);
  await worker.giveUpBatch(batchId);
  expect(await worker.countOthersUnsent()).toBe(1);
  expect(await worker.retryBatch(batchId)).toEqual({ problem: { code: "otherAccount" } });
  expect(worker.api.posts).toHaveLength(1);
});

describe("who was submitted", () => {
  test("is not read or sent again while nothing changed, even by a new worker", async () => {
    const worker = await startWorker();
    await worker.submit();
    const { revision, authorIds } = await worker.readSubmitted();
    expect(authorIds).toEqual([AUTHORS[0].authorId]);

    const reads = vi.spyOn(IDBObjectStore.prototype, "getAll");
    await worker.readRecentBatches();
    await worker.restart();
    expect(await worker.readSubmitted(revision)).toBe("unchanged");
    expect(reads).not.toHaveBeenCalled();
  });

  test("follows a new batch, and the account", async () => {
    const worker = await startWorker();
    const before = await worker.readSubmitted();
    await worker.submit();
    const after = await worker.readSubmitted(before.revision);
    expect(after.authorIds).toEqual([AUTHORS[0].authorId]);
    await worker.signInAs(colleague);
    expect((await worker.readSubmitted(after.revision)).authorIds).toEqual([]);
  });

  test("shows a batch that died with its worker as interrupted", async () => {
    const worker = await startWorker();
    worker.api.reply = () => new Promise(() => undefined);
    void worker.submit();
    await vi.waitUntil(() => worker.api.posts.length, { timeout: 20_000 });
    const during = await worker.readSubmitted();
    expect(during).toMatchObject({ unsent: [], isSending: true });
    await worker.restart();
    expect((await worker.readSubmitted(during.revision)).unsent[0].problem.code).toBe(
      "interrupted",
    );
  });
});

test("the newest batch is the last one made, even after the clock was set back", async () => {
  const worker = await startWorker();
  await worker.submit("先");
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() - 86_400_000 });
  worker.api.reply = down;
  await worker.submit("后");
  expect((await worker.readRecentBatches()).map(({ name }) => name)).toEqual(["后", "先"]);
  expect((await worker.readSubmitted()).unsent[0].name).toBe("后");
});
