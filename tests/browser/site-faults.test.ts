import { expect, test } from "vitest";

import { faults, makeCreators } from "~demo/site";

import {
  expectOwnRates,
  expectWholeExport,
  exportCsv,
  readCells,
  shownPage,
} from "./support/checks";
import { idsOf } from "./support/expected";
import { startWorld } from "./support/world";

async function openSearch(options = {}) {
  const world = await startWorld({
    creators: makeCreators(120),
    listDelayMs: 150,
    ratesDelayMs: 30,
    ...options,
  });
  return { world, market: await world.open(), site: world.site, creators: world.creators };
}

const fromRate =
  (world, count, fault) =>
  ({ kind }) =>
    kind === "rates" && world.rates().length > count ? fault : undefined;
const onPage =
  (number, fault) =>
  ({ kind, page }) =>
    kind === "list" && page === number ? fault : undefined;

async function expectQuiet({ site, market }) {
  await market.page.waitForTimeout(300);
  const count = site.requests.length;
  await market.page.waitForTimeout(1500);
  expect(site.requests).toHaveLength(count);
}

async function expectPartThenWhole({ site, market, creators }, cause) {
  const part = await exportCsv(market);
  expect(part.name).toContain(`未完成_${cause}`);
  expect(part.ids).toEqual(idsOf(creators.slice(0, part.ids.length)));
  expectOwnRates(part.rows.slice(0, 20), creators);
  expectOwnRates(part.rows, creators, ["成功", "未获取", "失败"]);
  site.intercept = undefined;
  await expectWholeExport(await market.download("继续"), creators);
  expect(await shownPage(market.page)).toBe(1);
}

test.for([
  ["a captcha header", faults.captcha(), "星图要求安全验证", "完成验证码"],
  ["status 11001", faults.loggedOut(), "星图登录已失效", "重新登录星图"],
  ["HTTP 401", { status: 401 }, "星图登录已失效", "重新登录星图"],
  ["a redirect to the login page", faults.loginRedirect(), "星图登录已失效", "重新登录星图"],
])("%s on a rate halts everything", async ([, fault, cause, advice]) => {
  const scene = await openSearch();
  const { world, site, market } = scene;
  site.intercept = fromRate(world, 45, fault);
  await market.button("导出 CSV").click();
  await market.says(new RegExp(`未完成：${cause}.*${advice}`));
  await expectQuiet(scene);
  expect(world.rates().length).toBeLessThanOrEqual(45 + 4);
  await expectPartThenWhole(scene, cause);
});

test.for([
  [faults.captcha(), "星图要求安全验证"],
  [faults.loggedOut(), "星图登录已失效"],
])("a refusal of the page's own list halts the rates too: %#", async ([fault, cause]) => {
  const scene = await openSearch({ ratesDelayMs: 200 });
  scene.site.intercept = onPage(4, fault);
  await scene.market.button("导出 CSV").click();
  await scene.market.says(`未完成：${cause}`);
  await expectQuiet(scene);
  const refused = scene.site.requests.find(({ page }) => page === 4);
  expect(
    scene.site.requests.filter(({ at }) => at > refused.finishedAt).length,
  ).toBeLessThanOrEqual(4);
  await expectPartThenWhole(scene, cause);
});

test("a captcha iframe halts every tab, and 继续 waits until it is gone", async () => {
  const scene = await openSearch({ ratesDelayMs: 200 });
  const { world, market } = scene;
  await market.button("导出 CSV").click();
  await market.says(/第 [2-6] \//);
  await market.page.evaluate(() => window.standIn.showCaptcha());
  const asked = world.rates().length;
  await market.says("未完成：星图要求安全验证");
  const other = await world.open();
  await other.turnTo(6);
  await other.says("星图要求安全验证");
  await market.button("继续").press("Enter");
  await market.says("验证窗口还在");
  await expectQuiet(scene);
  expect(world.rates().length).toBeLessThanOrEqual(asked + 4);
  await market.page.evaluate(() => window.standIn.hideCaptcha());
  await expectPartThenWhole(scene, "星图要求安全验证");
});

test.for(["off", "first-sent"])(
  "the tier limit does not pass for the last page, racing %s",
  async (racing) => {
    const { site, market, creators } = await openSearch({ switches: { racing } });
    site.intercept = onPage(4, faults.tierLimit());
    const { name, ids, rows } = await exportCsv(market);
    expect(name).toContain("未完成_账号等级");
    expect(ids).toEqual(idsOf(creators.slice(0, 60)));
    expectOwnRates(rows, creators);
    await market.says("未完成：账号等级已到查看上限，已读取 3 页");
    expect(await shownPage(market.page)).toBe(1);
  },
);

test("with no pager, one page of many is 未完成 and a whole small search is not", async () => {
  const few = makeCreators(9, 2);
  const { market, creators } = await openSearch({
    switches: { pager: "none" },
    searches: { 露营: few },
  });
  const { name, ids } = await exportCsv(market);
  expect(name).toContain("未完成_页面上没有分页器");
  expect(ids).toEqual(idsOf(creators.slice(0, 20)));
  await market.search("露营");
  await expectWholeExport(await market.download("导出 CSV"), few);
});

test.for([
  ["never loads", { hang: true }, "列表页加载超时"],
  ["always fails", faults.serverError(), "列表页加载失败"],
])("a page that %s", async ([, fault, cause]) => {
  const scene = await openSearch();
  scene.site.intercept = onPage(3, fault);
  await scene.market.button("导出 CSV").click();
  await scene.market.says(`未完成：${cause}，已读取 2 页`, 60_000);
  await expectPartThenWhole(scene, cause);
});

test.for([faults.serverError(), faults.html(), faults.throttled(1)])(
  "a page that fails once is read again: %#",
  async (fault) => {
    const { world, site, market, creators } = await openSearch();
    site.intercept = ({ page }) =>
      page === 3 && world.pagesAsked().length === 3 ? fault : undefined;
    await expectWholeExport(await market.download("导出 CSV"), creators);
    expect(world.pagesAsked().filter((page) => page === 3)).toHaveLength(2);
  },
);

test("a total that drifts changes nothing", async () => {
  const { site, market, creators } = await openSearch();
  site.intercept = ({ kind, page }) =>
    kind === "list" ? { totalCount: page % 2 ? 190 : 105 } : undefined;
  await expectWholeExport(await market.download("导出 CSV"), creators);
});

test.for([
  [3, 3000],
  [undefined, 2000],
])("429 with Retry-After %s pauses, then finishes", async ([seconds, pauseMs]) => {
  const { world, site, market, creators } = await openSearch({ creators: makeCreators(60) });
  site.intercept = ({ kind }) =>
    kind === "rates" && world.rates().length === 30 ? faults.throttled(seconds) : undefined;
  const [download] = await Promise.all([
    market.download("导出 CSV"),
    market.says("星图要求放慢速度"),
  ]);
  await expectWholeExport(download, creators);
  const { finishedAt } = world.rates()[29];
  const during = world.rates().filter(({ at }) => at > finishedAt && at < finishedAt + pauseMs);
  expect(during.length).toBeLessThanOrEqual(3);
});

test("a short run of 5xx costs nobody their rates", async () => {
  const { world, site, market, creators } = await openSearch({ creators: makeCreators(60) });
  site.intercept = ({ kind }) =>
    kind === "rates" && world.rates().length > 30 && world.rates().length <= 38
      ? faults.serverError()
      : undefined;
  await expectWholeExport(await market.download("导出 CSV"), creators);
});

test.for([
  ["429", faults.throttled(1), "请求过于频繁"],
  ["5xx", faults.serverError(), "星图服务器出错"],
  ["HTML", faults.html(), "星图返回的内容无法识别"],
  ["timeouts", { hang: true }, "请求超时"],
])("endless %s halts after a bounded number of requests", async ([, fault, cause]) => {
  const scene = await openSearch({ creators: makeCreators(60) });
  const { world, site, market } = scene;
  site.intercept = fromRate(world, 25, fault);
  await market.button("导出 CSV").click();
  await market.says(new RegExp(`未完成：${cause}.*「继续」`), 90_000);
  await expectQuiet(scene);
  expect(world.rates().length).toBeLessThanOrEqual(25 + 35);
  await expectPartThenWhole(scene, cause);
});

test("going offline halts, and 继续 finishes once back", async () => {
  const scene = await openSearch({ ratesDelayMs: 100 });
  const { world, site, market } = scene;
  await market.button("导出 CSV").click();
  await market.says(/第 [2-6] \//);
  site.intercept = () => ({ drop: true });
  await world.browser.context.setOffline(true);
  await market.says(/未完成：网络连接中断.*请检查网络/, 90_000);
  await world.browser.context.setOffline(false);
  await expectPartThenWhole(scene, "网络连接中断");
});

test.for([{ status: 403 }, faults.loggedOut(), faults.loginRedirect(), faults.html()])(
  "a site that refuses the worker is asked by the tab: %#",
  async (refusal) => {
    const world = await startWorld({ ratesDelayMs: 20 });
    world.site.intercept = ({ kind, fromPage }) =>
      kind === "rates" && !fromPage ? refusal : undefined;
    const market = await world.open();
    await expectWholeExport(await market.download("导出 CSV"), world.creators);
    expect(world.rates().filter(({ fromPage }) => fromPage)).toHaveLength(60);
    expect(world.site.maxRatesInFlight).toBeLessThanOrEqual(4);
    await market.button("诊断").click();
    await market.dialog.getByText("当前标签页").waitFor();
  },
);

test("a login lost before the page opens is not mistaken for a refused worker", async () => {
  const world = await startWorld();
  world.site.intercept = fromRate(world, 0, faults.loggedOut());
  const market = await world.open();
  await market.says("已暂停所有请求：星图登录已失效");
  expect(world.rates().length).toBeLessThanOrEqual(5);
  world.site.intercept = undefined;
  await market.button("继续").click();
  await expect
    .poll(async () => (await readCells(market.page)).map(({ status }) => status))
    .toEqual(Array(20).fill("success"));
});

test("creators who always get a 5xx take nobody else down with them", async () => {
  const { site, market, creators } = await openSearch();
  const failing = idsOf(creators.filter((_, index) => index >= 30 && index % 30 < 3));
  site.intercept = ({ authorId }) =>
    failing.includes(authorId) ? faults.serverError() : undefined;
  const { name, rows } = await exportCsv(market);
  expect(name).not.toContain("未完成");
  expect(rows.filter((row) => row["插件数据状态"] !== "成功").map((row) => row["达人ID"])).toEqual(
    failing,
  );
  site.intercept = undefined;
  await market.button("重试失败").click();
  await expectWholeExport(await market.download("导出 CSV"), creators);
});
