import { expect, test } from "vitest";

import { headCountsOf, videosOf } from "~demo/site/data/portraits";

import { exportCsv } from "../support/checks";
import { creators, logIn, startWithList } from "./support";

function femaleShare({ id }, whose, digits) {
  const { female, male } = headCountsOf(id, whose)[1];
  return `${((100 * female) / (female + male)).toFixed(digits)}%`;
}

test("资料, 对比 and 获取画像 ask only when pressed, and a missing endpoint costs its own part", async () => {
  const listed = creators.slice(0, 4);
  const [first, second, , lacking] = listed;
  const { world, bench } = await startWithList(listed);
  const { site } = world;
  const asked = () =>
    site.requests
      .splice(0)
      .map(({ kind }) => kind)
      .sort()
      .join();
  const card = bench.page.getByRole("dialog", { name: "达人资料" });
  const openCard = (index) => bench.row(index).getByRole("button", { name: "资料" }).click();
  await logIn(world);
  site.change(lacking.id, { lacksPortrait: true });
  site.intercept = ({ kind }) => (kind === "videos" ? { status: 404 } : undefined);
  expect(asked()).toBe("");

  await openCard(0);
  await card.getByText("近期视频加载失败：星图的接口不可用").waitFor();
  await card.getByText(`女性 ${femaleShare(first, "viewers", 1)}`).waitFor();
  // Every tab's stylesheet applies in the dialog, and one could crush the bars unseen.
  const ages = await card.getByRole("list", { name: "年龄" }).boundingBox();
  expect(ages.height).toBeGreaterThan(5 * 16);
  await card.getByRole("row", { name: /^新增A3( [^加暂]+){2}$/ }).waitFor();
  expect(asked()).toBe("rates,rates,rates,videos,viewers");
  const { endpoints } = await world.ask("readRatesReport");
  expect(endpoints.filter(({ failure }) => failure)).toMatchObject([
    { path: "/gw/api/author/get_author_show_items_v2", failure: "gone" },
  ]);

  const [video] = videosOf(first.id, true);
  const body = JSON.stringify({ latest_star_item_info: [{ ...video, title: "<img src=x>" }] });
  site.intercept = () => ({ body });
  await bench.button("重试").click();
  expect(await card.getByRole("link", { name: "<img src=x>" }).getAttribute("href")).toBe(
    `https://www.douyin.com/video/${video.item_id}`,
  );
  site.intercept = undefined;
  await bench.button("粉丝").click();
  await card.getByText(`女性 ${femaleShare(first, "fans", 1)}`).waitFor();
  await bench.page.keyboard.press("Escape");
  expect(asked()).toBe("fans,videos");
  const afterCard = (await exportCsv(bench)).rows;
  expect(afterCard.map((row) => row["新增A3"] !== "")).toEqual([true, false, false, false]);
  expect(afterCard[0]).not.toHaveProperty("女性观众占比");

  await bench.button("获取画像").click();
  await bench.says(/已获取 3 位达人的画像.*1 位在星图暂无观众画像/);
  expect(asked()).toBe("rates,rates,rates,videos,videos,videos,viewers,viewers,viewers");
  await bench.page.reload();
  await bench.button("女性观众占比").click();
  const { rows } = await exportCsv(bench);
  const shares = listed.slice(0, 3).map((one) => [one.id, femaleShare(one, "viewers", 2)]);
  expect(rows.map((row) => [row["达人ID"], row["女性观众占比"]])).toEqual([
    ...shares.sort(([, a], [, b]) => parseFloat(b) - parseFloat(a)),
    [lacking.id, ""],
  ]);
  expect(rows.filter((row) => row["新增A3"] === "")).toEqual([]);
  expect(rows.find((row) => row["达人ID"] === first.id)["商单播放中位数"]).toBe(String(video.play));

  for (const { name } of [second, lacking])
    await bench.table.getByRole("row", { name }).getByRole("checkbox").check();
  await bench.button("对比").click();
  const gender = bench.dialog.getByRole("row", { name: /^观众性别/ });
  await gender.getByText("暂无数据").waitFor();
  await gender.getByText(`女性 ${femaleShare(second, "viewers", 1)}`).waitFor();
  expect(asked()).toBe("");
});
