import { LogtoError } from "@logto/chrome-extension";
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

test("saving a setting that ends the sign-in says so, and any other does not", async () => {
  const worker = await startWorker();
  await worker.changeSettings({ ...worker.settings, batchUrl: "https://example.com/other" });
  expect(worker.readSignInState().signInProblem).toBeUndefined();
  await worker.changeSettings({ ...worker.settings, resource: "https://other.example.com" });
  expect(describeProblem(worker.readSignInState().signInProblem)).toContain("重新登录");
  await worker.signInAs(member);
  expect(describeProblem(worker.readSignInState().signInProblem)).toContain("「API 资源」");
});

test.for([
  ["Authorization page could not be loaded.", "登录页面没能打开"],
  ["Authorization page load timed out.", "登录页面没能打开"],
  ["Only one web auth flow is allowed at a time.", "登录窗口"],
  ["Couldn't create a browser window to display an authorization page.", "登录窗口"],
])("Chrome's %j is put in Chinese, and not blamed on the settings", async ([message, words]) => {
  const text = describeProblem(await explainLogtoError(new Error(message)));
  expect(text).toContain(words);
  expect(text).not.toMatch(/[a-z]+ [a-z]+|设置/);
});

test("an organization that requires MFA says so, and the batch goes once it is set up", async () => {
  const worker = await startWorker({ useOrganizations: true });
  worker.identity.setMfaMissing(true);
  const outcome = await worker.submit();
  expect(complaint(outcome)).toContain("多因素认证");
  expect(complaint(outcome)).not.toContain("重新登录");
  worker.identity.setMfaMissing(false);
  expect((await worker.retryBatch(outcome.batch.batchId)).batch.state).toBe("sent");
});

test.for([
  ["user is not a member of the organization", "不在该组织"],
  ["some new reason", "some new reason"],
])("access denied for %j keeps its cause", async ([description, words]) => {
  const error = new LogtoError("callback_uri_verification.error_found", {
    error: "access_denied",
    errorDescription: description,
  });
  expect(describeProblem(await explainLogtoError(error))).toContain(words);
});
