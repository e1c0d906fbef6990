import { expect, onTestFinished } from "vitest";

import { launchBrowser } from "~demo/browser";
import { Market } from "~demo/drive/market";
import { Popup } from "~demo/drive/popup";
import { makeCreators, startSite } from "~demo/site";
import { BUILD_DIR } from "~scripts/extension-build";

/** A stand-in and a fresh browser with the production build. Any page error fails the test. */
export async function startWorld({ pace = "快速", launch = {}, ...options } = {}) {
  const creators = options.creators ?? makeCreators(60);
  const site = await startSite({ ...options, creators });
  const browser = await launchBrowser({ extensionDir: BUILD_DIR, sitePort: site.port, ...launch });
  const errors = [];
  browser.context.on("weberror", (error) => errors.push(error.error().stack));
  onTestFinished(async () => {
    await browser.close();
    await site.close();
    expect(errors).toEqual([]);
  });

  if (pace) {
    const popup = await Popup.open(browser);
    await popup.setPace(pace);
    await popup.page.close();
  }
  return {
    site,
    browser,
    creators,
    popup: () => Popup.open(browser),
    /** Does not wait for the rows. */
    visit: (url?) => Market.open(browser.context, url),
    async open(url?) {
      const market = await Market.open(browser.context, url);
      await market.loaded();
      return market;
    },
    rates: () => site.requests.filter(({ kind }) => kind === "rates"),
    pagesAsked: () =>
      site.requests.filter(({ kind, decoy }) => kind === "list" && !decoy).map(({ page }) => page),
  };
}

export async function stopWorker(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");
  await session.detach();
}

/** Runs an expression in the content scripts' own world, with their powers and no more. */
export async function inContentScript(page, expression) {
  const session = await page.context().newCDPSession(page);
  const contexts = [];
  session.on("Runtime.executionContextCreated", ({ context }) => contexts.push(context));
  await session.send("Runtime.enable");
  const { id } = contexts.find(({ origin }) => origin.startsWith("chrome-extension://"));
  const reply = await session.send("Runtime.evaluate", {
    expression,
    contextId: id,
    awaitPromise: true,
    returnByValue: true,
  });
  await session.detach();
  if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception.description);
  return reply.result.value;
}
