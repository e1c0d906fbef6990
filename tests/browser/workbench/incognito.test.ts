import { expect, test } from "vitest";

import { Market, MARKET_URL } from "~demo/drive/market";
import { Workbench } from "~demo/drive/workbench";
import { makeCreators } from "~demo/site";

import { startWorld } from "../support/world";

async function allowInIncognito({ context, extensionId }) {
  const page = await context.newPage();
  await page.goto(`chrome://extensions/?id=${extensionId}`);
  // Outside developer mode, Chrome does not load an unpacked extension again.
  await page.locator("#devMode").click();
  const [worker] = await Promise.all([
    context.waitForEvent("serviceworker"),
    page.locator("#allow-incognito cr-toggle").click(),
  ]);
  await expect
    .poll(() => worker.evaluate(() => chrome.scripting.getRegisteredContentScripts()))
    .not.toEqual([]);
  return worker;
}

test("an incognito tab scans, and leaves no scan behind", async () => {
  const creators = makeCreators(25);
  const world = await startWorld({ launch: {}, creators, searches: { 美妆: creators.slice(5) } });
  const worker = await allowInIncognito(world.browser);
  const [page] = await Promise.all([
    world.browser.context.waitForEvent("page", (opened) => opened.url() === MARKET_URL),
    worker.evaluate((url) => chrome.windows.create({ url, incognito: true }), MARKET_URL),
  ]);
  const hidden = new Market(page);
  await hidden.loaded();
  await hidden.apply("0.1");
  await hidden.says("已抓取 25 位，失败 0 位");

  // Scans are stored in order, so the incognito one would be listed by the time that this one is.
  const usual = await world.open();
  await usual.search("美妆");
  await usual.apply("0.1");
  const bench = await Workbench.visit(world.browser);
  await bench.scans.filter({ hasText: "美妆" }).waitFor();
  expect(await bench.scans.count()).toBe(1);
});
