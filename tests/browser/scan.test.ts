import { expect, test } from "vitest";

import { faults, makeCreators } from "~demo/site";

import {
  expectColumns,
  expectOwnRates,
  expectWholeExport,
  exportCsv,
  readCsv,
  shownPage,
} from "./support/checks";
import { atLeast, bestFirst, idsOf } from "./support/expected";
import { hold } from "./support/hold";
import { startWorld } from "./support/world";

test("200 creators, some failing, some lacking a rate, one repeated", async () => {
  const unique = makeCreators(199);
  const failing = [unique[3], unique[77], unique[150]];
  for (const index of [5, 60, 130]) unique[index].single = undefined;
  for (const index of [8, 61]) unique[index].personal = undefined;
  const world = await startWorld({ creators: unique.toSpliced(45, 0, unique[10]) });
  world.site.intercept = ({ authorId }) =>
    idsOf(failing).includes(authorId) ? faults.serverError() : undefined;
  const market = await world.open();
  await market.turnTo(3);

  const all = await exportCsv(market);
  expect(all.ids).toEqual(idsOf(unique));
  expectOwnRates(all.rows, unique, ["成功", "缺失", "失败"]);
  expect(
    all.rows.filter((row) => row["插件数据状态"] === "失败").map((row) => row["达人ID"]),
  ).toEqual(idsOf(failing));
  expect(all.rows.filter((row) => row["插件数据状态"] === "缺失")).toHaveLength(5);
  expect(Object.keys(all.rows[0]).slice(0, 15).join()).toBe(
    "达人ID,达人名称,地区,达人类型,内容主题,粉丝数,预期CPM,预期播放量,互动率,完播率,21-60s报价,单视频看后搜率,个人视频看后搜率,插件数据状态,达人主页",
  );
  await market.says("导出 Excel");
  expect(world.pagesAsked()).toEqual([1, 3, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 3]);
  expect(await shownPage(market.page)).toBe(3);
  expect(world.rates().length).toBeLessThanOrEqual(199 * 1.1);

  const requests = world.site.requests.length;
  await market.apply("0.25");
  await market.choose("排序", "个人视频看后搜率 从高到低");
  const best = (creators) => idsOf(bestFirst(atLeast(creators, 0.25), "personal"));
  expect((await exportCsv(market)).ids).toEqual(
    best(unique.filter((creator) => !failing.includes(creator))),
  );
  await market.says(/已抓取 199 位，失败 3 位。3 位获取失败/);
  expect(world.site.requests).toHaveLength(requests);

  world.site.intercept = undefined;
  await market.button("重试失败").click();
  await market.says("失败 0 位");
  expect((await exportCsv(market)).ids).toEqual(best(unique));
  expect(world.site.requests).toHaveLength(requests + 3);
});

test("every spelling of a threshold gives the same rows, and a bad one starts nothing", async () => {
  const world = await startWorld();
  const market = await world.open();
  const box = market.box("单视频看后搜率 ≥");
  for (const [typed, message] of [
    ["abc", "请输入一个数字"],
    ["101", "0 到 100"],
    ["-1", "0 到 100"],
  ]) {
    await box.fill(typed);
    await market.button("导出 CSV").click();
    await market.toolbar.getByRole("alert").getByText(message).waitFor();
    expect(await box.getAttribute("aria-invalid")).toBe("true");
  }
  expect(world.pagesAsked()).toEqual([1]);

  for (const typed of ["0.1", ".1", "0.1%", " ０．１％ ", "0。1", "≥0.1", "0,1"]) {
    await box.fill(typed);
    await box.press("Enter");
    await market.says(`符合 ${atLeast(world.creators, 0.1).length} 位`);
    await expectColumns(market.page, atLeast(world.creators.slice(0, 20), 0.1));
    await market.button("清除").click();
    await expectColumns(market.page, world.creators.slice(0, 20));
  }
});

test("each range takes its own pages, and turns only those not yet read", async () => {
  const world = await startWorld({ creators: makeCreators(230) });
  const market = await world.open();
  const expectRange = async (label, from, to) => {
    await market.choose("范围", label);
    await expectWholeExport(await market.download("导出 CSV"), world.creators.slice(from, to));
  };
  await market.turnTo(2);
  await expectRange("当前页", 20, 40);
  expect(world.pagesAsked()).toEqual([1, 2]);
  await expectRange("前 5 页", 0, 100);
  await market.choose("范围", "自定义");
  await market.box("页数").fill("0");
  await market.button("应用筛选").click();
  await market.toolbar.getByText("请输入 1 到 1000 之间的整数").waitFor();
  await market.box("页数").fill("３");
  await expectRange("自定义", 0, 60);
  await expectRange("前 10 页", 0, 200);
  await expectRange("全部", 0, 230);
  expect(world.pagesAsked()).toEqual([1, 2, 1, 3, 4, 5, 2, 6, 7, 8, 9, 10, 2, 11, 12, 2]);
});

test("停止 keeps what was gathered under the name 未完成, and 继续 finishes the export", async () => {
  const world = await startWorld({ creators: makeCreators(200) });
  const release = hold(world.site, ({ page }) => page === 4);
  const market = await world.open();
  await market.button("导出 CSV").click();
  await market.says(/第 3 \/ 10 页.*预计还需/);
  expect(await market.toolbar.getByRole("progressbar").count()).toBe(1);
  expect(await market.button("导出 Excel").isDisabled()).toBe(true);
  await market.button("停止").click();
  await market.says("未完成：已手动停止");
  release();
  expect(await shownPage(market.page)).toBe(1);

  const part = await exportCsv(market);
  expect(part.name).toContain("未完成_已手动停止");
  expect(part.ids.length).toBeLessThan(200);
  expect(part.ids).toEqual(idsOf(world.creators.slice(0, part.ids.length)));
  expectOwnRates(part.rows, world.creators, ["成功", "未获取"]);
  await expectWholeExport(await market.download("继续"), world.creators);
  // 停止 cancels the four that may be out.
  expect(world.rates().length).toBeLessThanOrEqual(204);
});

test("above 50 pages it shows the size and waits for 开始抓取", async () => {
  const world = await startWorld({ creators: makeCreators(1020), pace: "标准" });
  const market = await world.open();
  await market.button("导出 CSV").click();
  await market.says("约 51 页、1020 位达人，预计需要约 3 分钟");
  await market.button("取消").click();
  await market.idle();
  expect(world.pagesAsked()).toEqual([1]);
  await market.button("应用筛选").click();
  await market.button("开始抓取").click();
  await expect.poll(world.pagesAsked).toContain(2);
});

test("the default pace holds across two tabs", async () => {
  const [burst, gapMs, pageGapMs] = [20, 200, 2000];
  const [first, second] = [makeCreators(22), makeCreators(22, 2)];
  const world = await startWorld({
    creators: first,
    searches: { 露营: second },
    pace: null,
  });
  const tabs = [await world.visit(), await world.visit()];
  await tabs[1].search("露营");
  const [one, two] = await Promise.all(tabs.map((tab) => tab.download("导出 CSV")));
  await expectWholeExport(one, first);
  await expectWholeExport(two, second);

  // Only lower bounds are checked, with room for a request that arrives late: a busy machine is slower, never faster.
  const times = world.rates().map(({ at }) => at);
  expect(times.at(-1) - times[0]).toBeGreaterThan((times.length - burst) * gapMs - 500);
  const turns = world.site.requests.filter(({ kind }) => kind === "list").slice(3);
  expect(turns).toHaveLength(4);
  turns
    .slice(1)
    .forEach(({ at }, index) => expect(at - turns[index].at).toBeGreaterThan(pageGapMs - 500));
  expect(world.site.maxRatesInFlight).toBeLessThanOrEqual(4);
});

test.for(["ase", "seed", "seed-ase-empty"])(
  "at most 1.1 requests a creator where %s works",
  async (ratesEndpoint) => {
    const creators = makeCreators(200).map((creator, index) =>
      index % 5 === 2 ? { ...creator, single: undefined, personal: undefined } : creator,
    );
    const world = await startWorld({ creators, switches: { ratesEndpoint } });
    const { rows } = await readCsv(await (await world.open()).download("导出 CSV"));
    expect(rows).toHaveLength(200);
    expectOwnRates(rows, creators, ["成功", "缺失"]);
    expect(world.rates()[0].endpoint).toBe("ase");
    expect(world.rates().length).toBeLessThanOrEqual(220);
  },
);

test("a slower pace saved in mid-scan applies to the next page", async () => {
  const world = await startWorld({ creators: makeCreators(200) });
  const release = hold(world.site, ({ page }) => page === 3);
  const market = await world.open();
  const popup = await world.popup();
  await market.button("应用筛选").click();
  await expect.poll(world.pagesAsked).toContain(3);
  await popup.setPace("稳妥");
  release();
  await expect.poll(world.pagesAsked).toContain(4);
  const [held, next] = world.site.requests.filter(({ page }) => page >= 3);
  expect(next.at - held.finishedAt).toBeGreaterThan(3500);
});
