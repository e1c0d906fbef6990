import { decodeJwt, errors } from "jose";
import { describe, expect, test, vi } from "vitest";

import { explainLogtoError } from "~background/account/logto-errors";
import { ACCOUNTS } from "~demo/identity";
import { describeProblem } from "~lib/account/describe";

import { complaint, startWorker } from "./support";

const { member, colleague } = ACCOUNTS;

describe("an access token", () => {
  test("outlives the worker, and is refreshed once it has expired", async () => {
    const worker = await startWorker();
    await worker.submit();
    await worker.restart();
    await worker.submit();
    expect(worker.refreshes()).toBe(1);

    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_601_000 });
    expect((await worker.submit()).batch.state).toBe("sent");
    const [first, second, third] = worker.api.posts.map(({ token }) => token);
    expect([second === first, third === first, worker.refreshes()]).toEqual([true, false, 2]);
  });

  test("never serves the next account", async () => {
    const worker = await startWorker();
    await worker.submit();
    await worker.restart();
    await worker.signInAs(colleague);
    await worker.submit();
    const subjects = worker.api.posts.map(({ token }) => decodeJwt(token).sub);
    expect(subjects).toEqual([member.id, colleague.id]);
  });
});

test("a dead grant asks for a new sign-in, after which the batch can be sent", async () => {
  const worker = await startWorker();
  await worker.identity.revokeAllGrants();
  const outcome = await worker.submit();
  expect(complaint(outcome)).toContain("登录已过期");
  expect(await worker.readAccount()).toBeUndefined();
  await worker.signInAs(member);
  expect((await worker.retryBatch(outcome.batch.batchId)).batch.state).toBe("sent");
});

describe("what is not the settings' fault is named", () => {
  const signInComplaint = async (worker) => {
    await worker.signInAs(member);
    return describeProblem(worker.readSignInState().signInProblem);
  };

  test("this computer's clock", async () => {
    const worker = await startWorker({ account: null });
    for (const [lead, words] of [
      [600, "慢了约 10 分钟"],
      [-600, "快了约 10 分钟"],
      [-8 * 3600, "快了约 8 小时"],
      [3 * 86_400, "慢了约 3 天"],
    ]) {
      worker.identity.setClockLead(lead);
      expect(await signInComplaint(worker)).toMatch(new RegExp(`电脑的时间.*${words}`));
    }
    worker.identity.setClockLead(240);
    await worker.signInAs(member);
    worker.identity.setClockLead(600);
    expect(complaint(await worker.submit())).toContain("慢了约 10 分钟");
    expect(await worker.readAccount()).toMatchObject({ id: member.id });
  });

  test.for([
    ["/oidc/jwks", 503, "签名密钥"],
    ["/oidc/token", 502, "暂时不可用"],
    ["/oidc/.well-known/openid-configuration", 429, "暂时不可用"],
  ])("%s answering %i", async ([path, status, words]) => {
    const worker = await startWorker({ account: null });
    worker.identity.setOutage(path, status);
    const text = await signInComplaint(worker);
    expect(text).toContain(words);
    expect(text).not.toMatch(/设置|地址/);
    worker.identity.setOutage(path, undefined);
    await worker.signInAs(member);
    expect(await worker.readAccount()).toMatchObject({ id: member.id });
  });

  test.for([
    [new errors.JWKSTimeout(), "签名密钥"],
    [new DOMException("signal timed out", "TimeoutError"), "Logto 响应超时"],
  ])("%s", async ([error, words]) =>
    expect(describeProblem(await explainLogtoError(error))).toContain(words),
  );

  test("but a wrong address still is", async () => {
    const worker = await startWorker({ account: null });
    worker.identity.setOutage("/oidc/.well-known/openid-configuration", 404);
    expect(await signInComplaint(worker)).toContain("核对设置");
  });
});
