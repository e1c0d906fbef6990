import type { Page } from "playwright-core";

import type { LaunchedBrowser } from "../../demo/browser";
import { LookUpPage } from "../../demo/drive/look-up";
import { makeCreators } from "../../demo/site";
import { layFormat2Library, SCAN_SIZE } from "./format-2-library";
import { heapMegabytes } from "./heap";
import { median, ratio, seconds, withRig, type Finding } from "./rig";

const ROUNDS = 7;
/** Drawn once the scans have been read: an entry of the list, or the link of the empty state. */
const READY = "ul[aria-label=抓取记录] li, .empty-state a";

/** Milliseconds from the start of the navigation until the saved scans have been painted. */
async function timeOpening({ context, extensionId }: LaunchedBrowser): Promise<number> {
  const page = await context.newPage();
  await page.addInitScript((selector) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => performance.mark("ready")));
    }).observe(document, { subtree: true, childList: true });
  }, READY);
  await page.goto(`chrome-extension://${extensionId}/tabs/workbench.html`);
  const ready = await page.waitForFunction(
    () => performance.getEntriesByName("ready")[0]?.startTime ?? 0,
    undefined,
    { polling: 250, timeout: 120_000 },
  );
  const ms = await ready.jsonValue();
  await page.close();
  return ms;
}

async function medianOpening(browser: LaunchedBrowser): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timeOpening(browser));
  return median(times);
}

/** A worker that is awake would open the database, and so upgrade it while it is being laid. */
async function stopWorker(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send("ServiceWorker.enable");
  await session.send("ServiceWorker.stopAllWorkers");
  await session.detach();
}

export function measureUpgrade(): Promise<Finding[]> {
  // The last creator of the oldest scan, who is on no list.
  const wanted = makeCreators(SCAN_SIZE).slice(-1);
  return withRig({ creators: wanted }, async ({ browser, market: { page } }) => {
    // A page of the extension's origin that runs none of its code.
    await page.goto(`chrome-extension://${browser.extensionId}/manifest.json`);
    const empty = await medianOpening(browser);
    await stopWorker(page);
    await layFormat2Library(page);
    const upgrade = await timeOpening(browser);
    // The database goes on compacting its files for a moment.
    await page.waitForTimeout(3000);
    const full = await medianOpening(browser);

    const lookUp = await LookUpPage.visit(browser);
    await lookUp.start(wanted[0]?.id);
    await lookUp.finished();
    const megabytes = await heapMegabytes(lookUp.page);
    return [
      {
        measure: "100,000 rows and a shortlist of 2,000 are upgraded from format 2",
        result: seconds(upgrade),
        target: ["10 s", upgrade < 10_000],
      },
      ratio("That library opens, against an empty one", full, empty, 1.2),
      {
        measure: "Heap of the workbench and the worker after looking up one id in it",
        result: `${megabytes.toFixed(1)} MB`,
        target: ["30 MB", megabytes < 30],
      },
    ];
  });
}
