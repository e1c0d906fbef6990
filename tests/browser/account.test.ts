import { expect, test } from "vitest";

import { chooseAccount } from "~demo/drive/popup";
import { ACCOUNTS } from "~demo/identity";
import { REQUESTS } from "~lib/messaging/protocol";

import { startTeam } from "./support/team";
import { inContentScript, startWorld } from "./support/world";

test("not set up is said before any scan, and bad settings are refused", async () => {
  const world = await startWorld();
  const market = await world.open();
  await market.button("提交批次").click();
  await market.says("还没有设置团队账号");
  expect(world.pagesAsked()).toEqual([1]);

  const popup = await world.popup();
  const { extensionId } = world.browser;
  await popup.page.getByText(`https://${extensionId}.chromiumapp.org/callback`).waitFor();
  await popup.page.getByText(`chrome-extension://${extensionId}`).waitFor();
  await popup.page.getByLabel("批次接口地址").fill("http://talent.example.com/api/batches");
  await popup.button("保存").click();
  await popup.page.getByText("必须使用 HTTPS").waitFor();
});

test("signed out is said before any scan; sign-in can be cancelled, and outlives the popup", async () => {
  const { world, popup } = await startTeam({ account: null });
  const market = await world.open();
  await market.button("提交批次").click();
  await market.says("尚未登录");
  expect(world.pagesAsked()).toEqual([1]);

  const cancelled = await popup.startSignIn();
  await cancelled.getByRole("button").first().waitFor();
  await cancelled.close();
  await popup.page.getByText("登录已取消").waitFor();
  const signInPage = await popup.startSignIn();
  await popup.page.close();
  await chooseAccount(signInPage, ACCOUNTS.colleague.label);
  await (await world.popup()).page.getByText("demo-colleague").waitFor();
});

test("a server that cannot be reached is saved all the same, with an offer to grant its host", async () => {
  const { identity, popup } = await startTeam({ account: null });
  identity.setOffline(true);
  await popup.setPace("稳妥");
  await popup.page.getByText(`无法连接 ${identity.endpoint}`).waitFor();
  expect(await popup.button("授权访问").count()).toBe(1);
  await popup.button("登录").click();
  await popup.page.getByText("无法连接 Logto").waitFor();
  identity.setOffline(false);
  await popup.signIn(ACCOUNTS.member.label);
});

test("the token carries the chosen organization", async () => {
  const { world, popup, stored } = await startTeam({ useOrganizations: true });
  const [brand, agency] = ACCOUNTS.member.organizations;
  await popup.page.getByRole("combobox", { name: "组织" }).selectOption({ label: agency.name });
  const market = await world.open();
  await market.submit("组织批次");
  await market.says("批次提交成功");
  expect(await stored("组织批次", agency.id)).toHaveLength(1);
  expect(await stored("组织批次", brand.id)).toEqual([]);
});

test("an account with no permission is told so, and keeps the batch", async () => {
  const { world, popup } = await startTeam({ account: ACCOUNTS.guest });
  const market = await world.open();
  await market.submit("无权批次");
  await market.says("没有权限提交批次");
  await popup.page
    .getByRole("listitem")
    .filter({ hasText: "无权批次" })
    .getByRole("button", { name: "重试" })
    .waitFor();
});

test("a dead grant asks for a new sign-in, after which the batch can be sent", async () => {
  const { world, identity, popup, stored } = await startTeam();
  await identity.revokeAllGrants();
  const market = await world.open();
  await market.submit("授权失效");
  await market.says("重新登录");
  await popup.signIn(ACCOUNTS.member.label);
  await market.button("重试").click();
  await market.says("批次提交成功");
  expect(await stored("授权失效")).toHaveLength(1);
});

test("signs out while offline, and the next account cannot send the unsent batch", async () => {
  const { world, identity, gateway, popup, stored } = await startTeam();
  const market = await world.open();
  gateway.fault = () => "down";
  await market.submit("别人的批次");
  await market.says("未提交成功");
  gateway.fault = undefined;

  identity.setOffline(true);
  await popup.button("退出登录").click();
  await popup.button("登录").waitFor();
  identity.setOffline(false);
  await popup.signIn(ACCOUNTS.colleague.label);
  await popup.page.getByText("还没有提交过批次").waitFor();
  const { batchId } = gateway.posts[0].payload;
  const message = JSON.stringify({ name: "retryBatch", request: { batchId } });
  expect(await inContentScript(market.page, `chrome.runtime.sendMessage(${message})`)).toEqual({
    value: { problem: { code: "otherAccount" } },
  });
  expect(gateway.posts).toHaveLength(1);

  await popup.button("退出登录").click();
  await popup.signIn(ACCOUNTS.member.label);
  await popup.button("重试").click();
  await expect.poll(() => stored("别人的批次")).toHaveLength(1);
});

test("a content script can get no token, by message or from storage", async () => {
  const { world, gateway, popup } = await startTeam();
  const market = await world.open();
  await market.submit("令牌");
  await market.says("批次提交成功");
  const token = gateway.posts[0].token.replace("Bearer ", "");

  const seen = await inContentScript(
    market.page,
    `(async () => {
      const seen = { databases: await indexedDB.databases(), page: [{ ...localStorage }, { ...sessionStorage }] };
      for (const area of ["local", "session", "sync"]) seen[area] = await chrome.storage[area].get(null).catch(String);
      for (const name of ${JSON.stringify([...Object.keys(REQUESTS), "getAccessToken"])}) seen[name] = await chrome.runtime.sendMessage({ name, request: {} });
      return seen;
    })()`,
  );
  expect(seen.readDestination.value.accountId).toBe(ACCOUNTS.member.id);
  for (const name of ["saveSettings", "signIn", "signOut", "readOverview"])
    expect(seen[name].error).toContain("not open to this sender");
  expect(JSON.stringify(seen)).not.toContain(token);
  expect(JSON.stringify(seen)).not.toMatch(/eyJ|refreshToken/);
  expect(seen.databases).toEqual([]);
  expect(await popup.page.evaluate(() => chrome.storage.local.get(null))).toEqual({});
});
