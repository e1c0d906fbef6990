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
    creators: makeCreators(80),
    ratesDelayMs: 5,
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

function gate() {
  let open;
  return { opened: new Promise((resolve) => (open = resolve)), open };
}

/** The rules about time are in tests/background/requests and tests/lib/scan, on a fake clock. */
async function expectPartThenWhole({ site, market, creators }, cause, checkRequests?) {
  const part = await exportCsv(market);
  checkRequests?.();
  expect(part.name).toContain(`未完成_${cause}`);
  expect(part.ids).toEqual(idsOf(creators.slice(0, part.ids.length)));
  expectOwnRates(part.rows.slice(0, 20), creators);
  expectOwnRates(part.rows, creators, ["成功", "未获取", "失败"]);
  site.intercept = undefined;
  await expectWholeExport(await market.download("继续"), creators);
  expect(await shownPage(market.page)).toBe(1);
}

test("a captcha on a rate halts everything", async () => {
  const scene = await openSearch();
  const { world, site, market } = scene;
  site.intercept = fromRate(world, 45, faults.captcha());
  await market.button("导出 CSV").click();
  await market.says(/未完成：星图要求安全验证.*完成验证码/);
  await expectPartThenWhole(scene, "星图要求安全验证", () =>
    expect(world.rates().length).toBeLessThanOrEqual(45 + 4),
  );
});

test("the cause of a halt and its export outlive a reload", async () => {
  const { site, market, creators } = await openSearch();
  site.intercept = onPage(3, faults.captcha());
  await market.button("导出 CSV").click();
  await market.says("未完成：星图要求安全验证");
  site.intercept = undefined;
  await market.page.reload();
  await market.says(/未完成：星图要求安全验证.*「导出 CSV」还在等待/);
  await expectWholeExport(await market.download("继续"), creators);
});

test("a refusal of the page's own list halts the rates too", async () => {
  const scene = await openSearch();
  const { world, site, market } = scene;
  const halted = gate();
  site.intercept = (request) =>
    onPage(4, faults.loggedOut())(request) ??
    fromRate(world, 20, { until: halted.opened })(request);
  await market.button("导出 CSV").click();
  await market.says(/未完成：星图登录已失效.*重新登录星图/);
  halted.open();
  await expectPartThenWhole(scene, "星图登录已失效", () => expect(world.rates()).toHaveLength(24));
});

test("a captcha iframe halts every tab, and 继续 waits until it is gone", async () => {
  const scene = await openSearch();
  const { world, site, market } = scene;
  const halted = gate();
  site.intercept = fromRate(world, 20, { until: halted.opened });
  await market.button("导出 CSV").click();
  await market.says(/第 [2-4] \//);
  await market.page.evaluate(() => window.standIn.showCaptcha());
  await market.says("未完成：星图要求安全验证");
  halted.open();
  const other = await world.open();
  await other.turnTo(4);
  await other.says("星图要求安全验证");
  await market.button("继续").press("Enter");
  await market.says("验证窗口还在");
  await market.page.evaluate(() => window.standIn.hideCaptcha());
  await expectPartThenWhole(scene, "星图要求安全验证", () =>
    expect(world.rates().length).toBeLessThanOrEqual(24),
  );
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
  await market.button("导出 CSV").click();
  await market.says("未完成：未识别到分页器");
  const { name, ids } = await exportCsv(market);
  expect(name).toContain("未完成_未识别到分页器");
  expect(ids).toEqual(idsOf(creators.slice(0, 20)));
  await market.search("露营");
  await expectWholeExport(await market.download("导出 CSV"), few);
});

test("a page that always fails leaves the scan 未完成", async () => {
  const scene = await openSearch();
  scene.site.intercept = onPage(3, faults.html());
  await scene.market.button("导出 CSV").click();
  await scene.market.says("未完成：列表页加载失败，已读取 2 页");
  await expectPartThenWhole(scene, "列表页加载失败");
});

test("a total that drifts changes nothing", async () => {
  const { site, market, creators } = await openSearch();
  site.intercept = ({ kind, page }) =>
    kind === "list" ? { totalCount: page % 2 ? 150 : 65 } : undefined;
  await expectWholeExport(await market.download("导出 CSV"), creators);
});

test("a 429 pauses with a notice, and then the page is read again", async () => {
  const { world, site, market, creators } = await openSearch({ creators: makeCreators(21) });
  site.intercept = ({ page }) =>
    page === 2 && world.pagesAsked().length === 2 ? faults.throttled(1) : undefined;
  const [download] = await Promise.all([
    market.download("导出 CSV"),
    market.says("星图要求放慢速度"),
  ]);
  await expectWholeExport(download, creators);
  expect(world.pagesAsked().filter((page) => page === 2)).toHaveLength(2);
});

test("going offline halts, and 继续 finishes once back", async () => {
  const scene = await openSearch();
  const { world, site, market } = scene;
  const offline = gate();
  site.intercept = fromRate(world, 20, { until: offline.opened, drop: true });
  await market.button("导出 CSV").click();
  await expect.poll(() => world.pagesAsked().join()).toBe("1,2,3,4,1");
  await expect.poll(() => shownPage(market.page)).toBe(1);
  await world.browser.context.setOffline(true);
  offline.open();
  await market.says(/未完成：网络连接中断.*请检查网络/);
  await world.browser.context.setOffline(false);
  await expectPartThenWhole(scene, "网络连接中断");
});

test("a site that refuses the worker is asked by the tab", async () => {
  const { world, market, creators } = await openSearch({ switches: { refererCheck: true } });
  await expectWholeExport(await market.download("导出 CSV"), creators);
  expect(world.rates().filter(({ fromPage }) => fromPage)).toHaveLength(80);
  expect(world.site.maxRatesInFlight).toBeLessThanOrEqual(4);
  await market.button("诊断").click();
  await market.dialog.getByText("当前标签页").waitFor();
});

test("a login lost before the page opens is not mistaken for a refused worker", async () => {
  const world = await startWorld();
  world.site.intercept = fromRate(world, 0, faults.loginRedirect());
  const market = await world.open();
  await market.says("已暂停所有请求：星图登录已失效");
  expect(world.rates().length).toBeLessThanOrEqual(5);
  world.site.intercept = undefined;
  await market.button("继续").click();
  await expect
    .poll(async () => (await readCells(market.page)).map(({ status }) => status))
    .toEqual(Array(20).fill("success"));
});

// Chrome itself blocks a worker after a few 5xx, which no fake can show.
test("creators who always get a 5xx take nobody else down with them", async () => {
  const { site, market, creators } = await openSearch();
  const failing = idsOf(creators.filter((_, index) => index >= 75 && index < 78));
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
