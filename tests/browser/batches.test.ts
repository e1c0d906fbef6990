import { expect, test } from "vitest";

import { ACCOUNTS } from "~demo/identity";
import { faults } from "~demo/site";

import { atLeast, idsOf } from "./support/expected";
import { RESOURCE, startTeam } from "./support/team";
import { stopWorker } from "./support/world";

const authorsOf = (creators) =>
  creators.map(({ id, name }) => ({ authorId: id, authorName: name }));

test("submits a filtered range; again after the token expires, and after the worker stops", async () => {
  const { world, gateway, stored, creators, popup } = await startTeam({ accessTokenSeconds: 4 });
  await popup.page.close();
  const market = await world.open();
  await market.box("单视频看后搜率 ≥").fill("0.25");
  const authors = authorsOf(atLeast(creators, 0.25));
  const steps = {
    第一批: () => undefined,
    过期后: () => market.page.waitForTimeout(5000),
    重启后: () => stopWorker(market.page),
  };
  for (const [name, before] of Object.entries(steps)) {
    await before();
    await market.submit(` ${name} `);
    await market.dialog.waitFor({ state: "hidden" });
    await market.says(`批次提交成功，共 ${authors.length} 位`);
    expect(await stored(name)).toMatchObject([{ authors }]);
  }
  const [{ payload, token }, second] = gateway.posts;
  expect(second.token).not.toBe(token);
  expect(payload).toEqual({
    authors,
    batchId: `第一批-${payload.createdAt}`,
    batchName: "第一批",
    createdAt: new Date(payload.createdAt).toISOString(),
    creatorName: "示例用户",
    logtoUserId: ACCOUNTS.member.id,
    resource: RESOURCE,
  });
});

test("the dialog: what and where, a blank name, composing, cancel, a double click, no rows", async () => {
  const { world, gateway, stored } = await startTeam();
  const market = await world.open();
  await market.button("提交批次").click();
  expect(await market.dialog.innerText()).toMatch(
    new RegExp(`60 位达人[^]*示例用户[^]*${gateway.batchUrl}`),
  );
  await market.box("批次名称").fill("  ");
  await market.button("提交").click();
  await market.dialog.getByText("请输入批次名称").waitFor();
  await market.box("批次名称").fill("pi ci");
  await market.box("批次名称").dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await market.button("取消").click();
  await market.dialog.waitFor({ state: "hidden" });
  expect(gateway.posts).toEqual([]);

  await market.button("提交批次").click();
  await market.box("批次名称").fill("双击");
  await market.button("提交").dblclick();
  await market.says("批次提交成功");
  expect(await stored("双击")).toHaveLength(1);

  await market.box("单视频看后搜率 ≥").fill("99");
  await market.button("提交批次").click();
  await market.says("没有符合条件的达人");
  expect(gateway.posts).toHaveLength(1);
});

test("ticked rows alone are submitted, and are marked in the next search", async () => {
  const { world, stored, creators } = await startTeam();
  const picked = [creators[2], creators[5]];
  world.site.reset({ creators, searches: { 露营: creators.slice(4, 9) } });
  const market = await world.open();
  await market.apply();
  await market.button("全部结果").click();
  for (const id of idsOf(picked))
    await market.table.getByRole("row").filter({ hasText: id }).getByRole("checkbox").check();
  await market.submit("勾选");
  await market.says("批次提交成功");
  expect(await stored("勾选")).toMatchObject([{ authors: authorsOf(picked) }]);

  await market.page.reload();
  await market.search("露营");
  await market.apply();
  await market.button("全部结果").click();
  expect(await market.table.getByRole("row").filter({ hasText: "已提交" }).allInnerTexts()).toEqual(
    [expect.stringContaining(creators[5].id)],
  );
});

test("an unfinished scan is named so in the dialog", async () => {
  const { world } = await startTeam();
  world.site.intercept = ({ page }) => (page === 3 ? faults.tierLimit() : undefined);
  const market = await world.open();
  await market.button("提交批次").click();
  expect(await market.dialog.innerText()).toMatch(/未完成（账号等级已到查看上限）[^]*40 位达人/);
});

test("a failure waits for 重试, in the toolbar or the popup, under the same batchId", async () => {
  const { world, gateway, stored, popup } = await startTeam();
  const market = await world.open();
  gateway.fault = () => "down";
  await market.submit("断网");
  await market.says("无法连接批次接口");
  gateway.fault = () => ({ status: 200, body: '{"ok":false}' });
  await market.button("重试").click();
  await market.says("批次提交失败，请稍后重试");
  gateway.fault = undefined;
  await market.button("重试").click();
  await market.says("批次提交成功");
  expect(gateway.posts.map(({ payload }) => payload)).toEqual(
    Array(3).fill(gateway.posts[0].payload),
  );

  gateway.fault = () => "lose-reply";
  await market.submit("丢失回复");
  await market.says("未提交成功");
  expect(await stored("丢失回复")).toHaveLength(1);
  gateway.fault = undefined;
  await popup.page
    .getByRole("listitem")
    .filter({ hasText: "丢失回复" })
    .getByRole("button", { name: "重试" })
    .click();
  await expect.poll(() => popup.page.getByText("已提交", { exact: true }).count()).toBe(2);
  expect(await stored("丢失回复")).toHaveLength(1);
  expect(gateway.posts).toHaveLength(5);
});

test("a 401 gets one more try, with a new token", async () => {
  const { world, gateway } = await startTeam();
  const market = await world.open();
  gateway.fault = () => (gateway.posts.length === 1 ? { status: 401 } : undefined);
  await market.submit("一次401");
  await market.says("批次提交成功");
  expect(new Set(gateway.posts.map(({ token }) => token)).size).toBe(2);
  gateway.fault = () => ({ status: 401 });
  await market.submit("总是401");
  await market.says("不接受当前的登录凭证");
  expect(gateway.posts).toHaveLength(4);
});
