import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";

import { findBrowser } from "~demo/browser";
import { waitForExtension } from "~demo/browser/extension";
import { networkArgs } from "~demo/browser/launch";
import { Market, MARKET_URL } from "~demo/drive/market";
import { makeCreators, startSite } from "~demo/site";
import { BUILD_DIR } from "~scripts/extension-build";

import { expectColumns } from "./support/checks";
import { atLeast } from "./support/expected";

/** No tab is hidden or throttled while Playwright is attached, so this browser can run without it. */
async function startThrottlingBrowser(sitePort) {
  const profile = await mkdtemp(join(tmpdir(), "sces-hidden-"));
  const args = [
    ...networkArgs(sitePort),
    "--headless",
    "--no-sandbox",
    "--no-first-run",
    "--window-size=1280,900",
    "--remote-debugging-port=0",
    "--enable-features=IntensiveWakeUpThrottling:grace_period_seconds/1",
    `--user-data-dir=${profile}`,
    `--load-extension=${resolve(BUILD_DIR)}`,
  ];
  const child = spawn(await findBrowser(), args, { stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(child, "close");
  onTestFinished(async () => {
    child.kill();
    await exited;
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  });
  const address = await new Promise((found) =>
    createInterface(child.stderr).on(
      "line",
      (line) => line.includes("ws://") && found(line.slice(line.indexOf("ws://"))),
    ),
  );
  return () => chromium.connectOverCDP(address);
}

test("a scan finishes in a hidden tab, where no row is rendered and timers are throttled", async () => {
  const creators = makeCreators(120);
  const switches = { contents: "late", racing: "first-sent" };
  const site = await startSite({ creators, listDelayMs: 50, switches });
  onTestFinished(() => site.close());
  const attach = await startThrottlingBrowser(site.port);
  const browser = await attach();
  const [context] = browser.contexts();
  await waitForExtension(context, BUILD_DIR);
  const market = await Market.open(context);
  await market.loaded();
  await market.box("单视频看后搜率 ≥").fill("0.1");
  await market.button("应用筛选").click();
  await market.page.evaluate(() => {
    window.pagesWhileHidden = new Set();
    const note = () => document.hidden && window.pagesWhileHidden.add(window.standIn.shown.page);
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true });
    window.open("about:blank");
  });
  await browser.close();

  const asked = (kind) =>
    site.requests.filter((request) => request.kind === kind && !request.decoy);
  await expect
    .poll(() => [asked("rates").length, asked("list").length], { timeout: 90_000 })
    .toEqual([120, 7]);
  await sleep(3000);

  const pages = (await attach()).contexts()[0].pages();
  const again = new Market(pages.find((page) => page.url() === MARKET_URL));
  expect(await again.page.evaluate(() => [...window.pagesWhileHidden])).toEqual(
    expect.arrayContaining([4, 5, 6, 1]),
  );
  await again.page.bringToFront();
  await again.says(new RegExp(`^符合 ${atLeast(creators, 0.1).length} 位，已抓取 120 位`));
  await expectColumns(again.page, atLeast(creators.slice(0, 20), 0.1));
});
