import { expect, test } from "vitest";

import { ACCOUNTS } from "~demo/identity";
import { faults, makeCreators } from "~demo/site";

import { atLeast, idsOf } from "./support/expected";
import { RESOURCE, startTeam } from "./support/team";
import { stopWorker } from "./support/world";

const authorsOf = (creators) =>
  creators.map(({ id, name }) => ({ authorId: id, authorName: name }));

test("the dialog sends a filtered range once; a new worker needs no new token", async () => {
  const creators = makeCreators(25);
  const { world, identity, gateway, stored, popup } = await startTeam({ creators });
  await popup.page.close();
  const market = await world.open();
  await market.box("单视频看后搜率 ≥").fill("0.25");
  const authors = authorsOf(atLeast(creators, 0.25));
  await market.button("提交批次").click();
  expect(await market.dialog.innerText()).toMatch(
    new RegExp(`${authors.length} 位达人[^]*示例用户[^]*${gateway.batchUrl}`),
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
  await market.box("批次名称").fill(" 第一批 ");
  await market.button("提交").dblclick();
  await market.says(`批次提交成功，共 ${authors.length} 位`);
  expect(await stored("第一批")).toMatchObject([{ authors }]);
  const [{ payload }] = gateway.posts;
  expect(payload).toEqual({
    authors,
    batchId: `第一批-${payload.createdAt}`,
    batchName: "第一批",
    createdAt: new Date(payload.createdAt).toISOString(),
    creatorName: "示例用户",
    logtoUserId: ACCOUNTS.member.id,
    resource: RESOURCE,
  });

  await stopWorker(market.page);
  await market.submit("重启后");
  await market.dialog.waitFor({ state: "hidden" });
  expect(await stored("重启后")).toMatchObject([{ authors }]);
  expect(identity.tokenRequests.filter(({ resource }) => resource)).toHaveLength(1);

  await market.box("单视频看后搜率 ≥").fill("99");
  await market.button("提交批次").click();
  await market.says("没有符合条件的达人");
  expect(gateway.posts).toHaveLength(2);
});

test("an unfinished scan is named so; ticked rows alone are sent, and are marked in the next search", async () => {
  const creators = makeCreators(25);
  const { world, stored } = await startTeam({
    creators,
    searches: { 露营: creators.slice(4, 9) },
  });
  world.site.intercept = ({ page }) => (page === 2 ? faults.tierLimit() : undefined);
  const market = await world.open();
  await market.button("提交批次").click();
  expect(await market.dialog.innerText()).toMatch(/未完成（账号等级已到查看上限）[^]*20 位达人/);
  await market.button("取消").click();

  const picked = [creators[2], creators[5]];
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

test("a failure waits for 重试, or 放弃, in the toolbar or the popup, through a reload and under the same batchId", async () => {
  const { world, gateway, stored, popup } = await startTeam({ creators: makeCreators(5) });
  const market = await world.open();
  gateway.fault = () => "down";
  await market.submit("断网");
  await market.says("无法连接批次接口");
  for (const [fault, words] of [
    [
      { status: 200, body: '{"code":401,"msg":"登录已过期"}' },
      "批次提交失败，请稍后重试（登录已过期",
    ],
    [{ status: 200, body: "<html><title>统一认证</title></html>" }, /网页.*统一认证/],
    [undefined, "批次提交成功"],
  ]) {
    gateway.fault = () => fault;
    await market.button("重试").click();
    await market.says(words);
  }
  expect(gateway.posts.map(({ payload }) => payload)).toEqual(
    Array(4).fill(gateway.posts[0].payload),
  );

  gateway.fault = () => ({ status: 404 });
  await market.submit("不要了");
  await market.says(/「不要了」.*核对「批次接口地址」/);
  let loseReply;
  gateway.fault = () => new Promise((resolve) => (loseReply = () => resolve("lose-reply")));
  await market.submit("丢失回复");
  await expect.poll(() => loseReply).toBeDefined();
  await market.page.reload();
  await market.says("「不要了」");
  loseReply();
  await market.says(/「丢失回复」.*未提交成功.*另有 1 个批次未提交：「不要了」/);
  expect(await stored("丢失回复")).toHaveLength(1);

  gateway.fault = undefined;
  await popup.page.bringToFront();
  await popup.page.setViewportSize({ width: 424, height: 600 });
  await popup.page.evaluate(() => scrollTo(0, 0));
  const { y, height } = await popup.button("保存").boundingBox();
  expect(y + height).toBeLessThanOrEqual(600);
  await popup.page
    .getByRole("listitem")
    .filter({ hasText: "丢失回复" })
    .getByRole("button", { name: "重试" })
    .click();
  await expect.poll(() => popup.page.getByText("已提交", { exact: true }).count()).toBe(2);
  expect(await stored("丢失回复")).toHaveLength(1);
  await market.says("批次「不要了」已保存");

  await market.page.bringToFront();
  await market.button("放弃").click();
  await market.button("重试").waitFor({ state: "hidden" });
  expect(gateway.posts).toHaveLength(7);
});
