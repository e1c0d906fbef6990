import { expect, test } from "vitest";

import { expectColumns, expectWholeExport } from "./support/checks";
import { startWorld } from "./support/world";

test("rates load after Back from the back/forward cache", async () => {
  const { browser, creators, open } = await startWorld({
    ratesDelayMs: 5,
    switches: { cacheablePages: true },
    launch: { ignoreDefaultArgs: ["--disable-back-forward-cache"] },
  });
  const market = await open();
  const { page } = market;
  // Playwright loses track of a restored page, so this part goes through the protocol.
  const session = await browser.context.newCDPSession(page);
  const run = async (expression) =>
    (await session.send("Runtime.evaluate", { expression }).catch(() => undefined))?.result.value;
  await run(`addEventListener("pageshow", (event) => (window.wasRestored = event.persisted))`);
  await page.goto("https://www.xingtu.cn/login");
  await run("history.back()");
  await expect.poll(() => run("window.wasRestored")).toBe(true);
  await run(`document.querySelector(".btn-next").click()`);
  const last = `[data-sces-author-id="${creators[39].id}"]`;
  await expect
    .poll(() => run(`document.querySelector('${last}')?.dataset.scesStatus`), { timeout: 10_000 })
    .toBe("success");
});

test("a scan finishes after the worker's clock is set back an hour", async () => {
  const { browser, creators, open } = await startWorld({ ratesDelayMs: 5, launch: {} });
  const market = await open();
  await browser.context.serviceWorkers()[0].evaluate(() => {
    const { now } = Date;
    Date.now = () => now() - 3_600_000;
  });
  await market.turnTo(2);
  await expectColumns(market.page, creators.slice(20, 40));
  await expectWholeExport(await market.download("导出 CSV"), creators);
});
