import { expect, test } from "vitest";

import { faults, makeCreators } from "~demo/site";

import { expectColumns, expectWholeExport, shownPage } from "./support/checks";
import { hold } from "./support/hold";
import { startWorld, stopWorker } from "./support/world";

const other = makeCreators(30, 2);

/** A scan of six pages that waits for its fourth. */
async function startScan(options = {}) {
  const world = await startWorld({
    creators: makeCreators(120),
    searches: { 露营: other },
    ...options,
  });
  const release = hold(world.site, ({ page }) => page === 4);
  const market = await world.open();
  await market.button("导出 CSV").click();
  await market.says("第 3 / 6 页");
  await expect.poll(world.pagesAsked).toContain(4);
  return { world, market, release, page: market.page, creators: world.creators };
}

test("the worker is stopped in mid-scan", async () => {
  const { world, page, release, creators } = await startScan({ ratesDelayMs: 60 });
  const download = page.waitForEvent("download");
  await stopWorker(page);
  release();
  await expectWholeExport(await download, creators);
  expect(world.rates().length).toBeLessThanOrEqual(132);
});

test("after a reload, 继续 finishes the export and asks for nothing already answered", async () => {
  const { world, market, release, page, creators } = await startScan();
  await market.says("已获取 60 / 120 位");
  await page.reload();
  release();
  await market.says("未完成：上次抓取被中断，已读取 3 页");
  await market.says("「导出 CSV」还在等待");
  await expectWholeExport(await market.download("继续"), creators);
  expect([world.pagesAsked(), world.rates().length]).toEqual([[1, 2, 3, 4, 1, 4, 5, 6, 1], 120]);

  await page.reload();
  await market.says("已抓取 120 位");
  expect(await market.status.innerText()).not.toContain("未完成");
});

test("a saved scan of a ranking that has since changed is not continued", async () => {
  const { world, market, page } = await startScan();
  await market.button("停止").click();
  await market.says("未完成");
  world.site.reset({ creators: other });
  await page.reload();
  await expectWholeExport(await market.download("导出 CSV"), other);
});

test("a new search in mid-scan stops it, and the two never mix", async () => {
  const { market, release, creators } = await startScan();
  await market.search("露营");
  release();
  await market.says("未完成：搜索条件已改变");
  await expectColumns(market.page, other.slice(0, 20));
  await expectWholeExport(await market.download("导出 CSV"), other);
  await market.search("");
  await market.says("未完成：上次抓取被中断");
  await expectWholeExport(await market.download("导出 CSV"), creators);
});

test("a search that is made as a scan starts stays on its first page", async () => {
  const world = await startWorld({ searches: { 露营: other } });
  const market = await world.open();
  const { page } = market;
  await page.getByPlaceholder("按内容关键词找达人").fill("露营");
  const buttons = await Promise.all(
    ["应用筛选", "搜索"].map((name) => market.button(name).elementHandle()),
  );
  await page.evaluate(([apply, search]) => {
    apply.click();
    setTimeout(() => search.click(), 30);
  }, buttons);
  await market.says("搜索条件已改变");
  await expectColumns(page, other.slice(0, 20));
  expect(await shownPage(page)).toBe(1);
});

test("turning a page in mid-scan stops it there", async () => {
  const { market, release, page, creators } = await startScan();
  await market.turnTo(6);
  release();
  await market.says("未完成：抓取中被手动翻页");
  await expectColumns(page, creators.slice(100));
  await expectWholeExport(await market.download("继续"), creators);
  expect(await shownPage(page)).toBe(6);
});

test("leaving the market in mid-scan ends its requests", async () => {
  const { world, release, page } = await startScan({ ratesDelayMs: 200 });
  await page.getByRole("link", { name: "首页" }).click();
  release();
  await page.waitForTimeout(500);
  const count = world.site.requests.length;
  await page.waitForTimeout(700);
  expect(world.site.requests).toHaveLength(count);
});

test("an update under an open tab asks for a reload, and cleans up", async () => {
  const { world, market, page } = await startScan({ launch: {} });
  const [worker] = world.browser.context.serviceWorkers();
  await worker.evaluate(() => void setTimeout(() => chrome.runtime.reload()));
  await market.says("插件已更新或已停用，请刷新页面");
  expect(
    await page.locator("[data-sces-column], [data-sces-layout], [data-sces-order]").count(),
  ).toBe(0);
  await market.turnTo(1);
  expect(await market.button("刷新页面").count()).toBe(1);
});

test("with storage full, the scan finishes and says so", async () => {
  const world = await startWorld({ launch: {} });
  const [worker] = world.browser.context.serviceWorkers();
  await worker.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The disk is full.", "QuotaExceededError");
    };
  });
  const market = await world.open();
  await expectWholeExport(await market.download("导出 CSV"), world.creators);
  await market.says(/浏览器存储空间不足.*这次抓取没有保存/);
});

test("a row retried in mid-scan is still answered after its page has been turned", async () => {
  const world = await startWorld({ creators: makeCreators(40) });
  const failing = world.creators[0].id;
  world.site.intercept = ({ authorId }) => (authorId === failing ? faults.html() : undefined);
  const market = await world.open();
  const releasePage = hold(world.site, ({ page }) => page === 2);
  const download = market.download("导出 CSV");
  await expect.poll(world.pagesAsked).toContain(2);
  const releaseRates = hold(world.site, ({ kind, page }) => kind === "rates" || page === 1);
  await market.page
    .locator(`[data-sces-author-id="${failing}"] button`)
    .first()
    .dispatchEvent("click");
  releasePage();
  await market.page.waitForFunction(() => window.standIn.shown.page === 2);
  releaseRates();
  await expectWholeExport(await download, world.creators);
});

test("a new search ends 重试失败", async () => {
  const world = await startWorld({ searches: { 露营: other } });
  const [quick, slow] = world.creators;
  const failing = [quick.id, slow.id];
  world.site.intercept = ({ authorId }) => (failing.includes(authorId) ? faults.html() : undefined);
  const market = await world.open();
  world.site.intercept = ({ authorId }) =>
    ({ [quick.id]: faults.html(), [slow.id]: { hang: true } })[authorId];
  await market.button("重试失败").click();
  await market.page.locator(`[data-sces-author-id="${quick.id}"] button`).first().waitFor();
  await market.search("露营");
  await expectWholeExport(await market.download("导出 CSV"), other);
});
