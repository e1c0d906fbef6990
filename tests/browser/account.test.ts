import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { chooseAccount } from "~demo/drive/popup";
import { ACCOUNTS } from "~demo/identity";
import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site";
import { REQUESTS } from "~lib/messaging/protocol";

import { startTeam } from "./support/team";
import { inContentScript, startWorld } from "./support/world";

const creators = makeCreators(5);

test("not set up is said before any scan; settings are checked, and outlive the popup unsaved", async () => {
  const world = await startWorld({ creators: makeCreators(21) });
  const market = await world.open();
  await market.button("提交批次").click();
  await market.says("还没有设置团队账号");
  expect(world.pagesAsked()).toEqual([1]);

  let popup = await world.popup();
  const reopen = async () => {
    await popup.page.close();
    popup = await world.popup();
  };
  const box = (name) => popup.page.getByLabel(name);
  const { extensionId } = world.browser;
  await popup.openSettings();
  await popup.page.getByText(`https://${extensionId}.chromiumapp.org/callback`).waitFor();
  await popup.page.getByText(`chrome-extension://${extensionId}`).waitFor();
  await box("应用 ID").fill("typed");
  await box("批次接口地址").fill("http://talent.example.com/api/batches");
  await reopen();
  expect(await box("应用 ID").inputValue()).toBe("typed");
  await popup.button("保存").click();
  await popup.page.getByText("必须使用 HTTPS").waitFor();
  expect((await world.ask("readOverview")).settings.appId).toBe("");
});

test("the popup opens the workbench, and clears its scans but not its shortlists", async () => {
  const world = await startWorld();
  await world.ask("saveScan", scanOf(creators, { keyword: "美妆" }));
  const popup = await world.popup();
  const opened = world.browser.context.waitForEvent("page");
  await popup.button("工作台").click();
  const workbench = new Workbench(await opened);
  await workbench.onScan("美妆", "打开");
  await workbench.shortlist("双十一", [0, 1]);
  const before = await world.ask("readShortlists");
  expect(JSON.stringify(before)).toContain(creators[1].id);

  await popup.page.getByText(/全部抓取记录.*候选名单.*保留/).waitFor();
  await popup.button("清除缓存和扫描记录").dblclick();
  await popup.page.getByText("将删除 1 条抓取记录").waitFor();
  expect(await workbench.scans.count()).toBe(1);
  await popup.button("确认清除").click();
  await popup.page.getByText("已清除").waitFor();
  await workbench.page.reload();
  await workbench.page.getByText(/还没有.*记录/).waitFor();
  expect(await world.ask("readShortlists")).toEqual(before);
});

test("signing in: asked for before any scan, offline, with no page, cancelled, with slow keys, on a wrong clock, with the popup closed", async () => {
  const { world, identity, popup } = await startTeam({ account: null, creators: makeCreators(21) });
  const market = await world.open();
  await market.button("提交批次").click();
  await market.says("尚未登录");
  expect(world.pagesAsked()).toEqual([1]);

  identity.setOffline(true);
  await popup.page.bringToFront();
  await popup.setPace("稳妥");
  await popup.page.getByText(`无法连接 ${identity.endpoint}`).waitFor();
  expect(await popup.button("授权访问").count()).toBe(1);
  await popup.button("登录").click();
  await popup.page.getByText("无法连接 Logto").waitFor();
  identity.setOffline(false);

  identity.setOutage("/oidc/auth", 503);
  await popup.button("登录").click();
  await popup.page.getByText("登录页面没能打开").waitFor();
  identity.setOutage("/oidc/auth", undefined);

  const cancelled = await popup.startSignIn();
  await cancelled.getByRole("button").first().waitFor();
  await cancelled.close();
  await popup.page.getByText("登录已取消").waitFor();

  identity.setOutage("/oidc/jwks", "silent");
  await chooseAccount(await popup.startSignIn(), ACCOUNTS.colleague.label);
  await popup.page.getByText(/签名密钥：网络太慢/).waitFor();
  identity.setOutage("/oidc/jwks", undefined);

  identity.setClockLead(600);
  await chooseAccount(await popup.startSignIn(), ACCOUNTS.colleague.label);
  await popup.page.getByText(/时间不准.*慢了约 10 分钟/).waitFor();
  identity.setClockLead(0);

  const signInPage = await popup.startSignIn();
  await popup.page.close();
  await chooseAccount(signInPage, ACCOUNTS.colleague.label);
  await (await world.popup()).page.getByText("demo-colleague").waitFor();
});

test("a batch goes to the chosen organization, and a content script can get no token", async () => {
  const { world, gateway, popup, stored } = await startTeam({ useOrganizations: true, creators });
  const [brand, agency] = ACCOUNTS.member.organizations;
  await popup.page.getByRole("combobox", { name: "组织" }).selectOption({ label: agency.name });
  const market = await world.open();
  await market.submit("组织批次");
  await market.says("批次提交成功");
  expect(await stored("组织批次", agency.id)).toHaveLength(1);
  expect(await stored("组织批次", brand.id)).toEqual([]);

  const names = [...Object.keys(REQUESTS), "getAccessToken"];
  const seen = await inContentScript(
    market.page,
    `(async () => {
      const seen = { databases: await indexedDB.databases(), page: [{ ...localStorage }, { ...sessionStorage }] };
      for (const area of ["local", "session", "sync"]) seen[area] = await chrome.storage[area].get(null).catch(String);
      for (const name of ${JSON.stringify(names)}) seen[name] = await chrome.runtime.sendMessage({ name, request: {} });
      return seen;
    })()`,
  );
  expect(seen.readDestination.value.accountId).toBe(ACCOUNTS.member.id);
  for (const name of ["saveSettings", "signIn", "signOut", "readOverview"])
    expect(seen[name].error).toContain("not open to this sender");
  const open = [seen, await popup.page.evaluate(() => chrome.storage.local.get(null))];
  expect(JSON.stringify(open)).not.toContain(gateway.posts[0].token.replace("Bearer ", ""));
  expect(JSON.stringify(open)).not.toMatch(/eyJ|refreshToken|logto:/);
  expect(seen.databases).toEqual([]);
});

test("a refused batch waits for its own account, through an offline sign-out, a new role and a dead grant", async () => {
  const { guest, colleague } = ACCOUNTS;
  const { world, identity, gateway, popup } = await startTeam({ account: guest, creators });
  const market = await world.open();
  await market.submit("无权批次");
  await market.says(/没有权限提交批次.*重新登录/);
  const retry = popup.page
    .getByRole("listitem")
    .filter({ hasText: "无权批次" })
    .getByRole("button", { name: "重试" });
  await retry.waitFor();

  await identity.revokeAllGrants();
  await market.button("重试").click();
  await market.says("登录已过期");
  await popup.signIn(colleague.label);
  await popup.page.getByText("还没有提交过批次").waitFor();

  identity.setOffline(true);
  await popup.button("退出登录").click();
  await popup.button("登录").waitFor();
  identity.setOffline(false);
  identity.grantRole(guest.id);
  await popup.signIn(guest.label);
  await retry.click();
  await popup.page.getByText("已提交", { exact: true }).waitFor();
  expect(gateway.posts).toHaveLength(2);

  await popup.button("退出登录").click();
  await popup.button("登录").waitFor();
});
