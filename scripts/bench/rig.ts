import { launchBrowser, type LaunchedBrowser } from "../../demo/browser";
import { Market } from "../../demo/drive/market";
import { Popup } from "../../demo/drive/popup";
import { startSite, type Site, type SiteOptions } from "../../demo/site";
import { BUILD_DIR } from "../extension-build";

export interface Rig {
  site: Site;
  browser: LaunchedBrowser;
  market: Market;
}

/** One line of the printed table. */
export interface Finding {
  measure: string;
  result: string;
  target?: [text: string, isMet: boolean];
}

/** Measures in a fresh browser at 快速, once the first page and its rates are on screen. */
export async function withRig<T>(
  options: SiteOptions,
  measure: (rig: Rig) => Promise<T>,
): Promise<T> {
  const site = await startSite(options);
  const browser = await launchBrowser({ extensionDir: BUILD_DIR, sitePort: site.port });
  try {
    const popup = await Popup.open(browser);
    await popup.setPace("快速");
    await popup.page.close();
    const market = await Market.open(browser.context);
    await settle(market);
    return await measure({ site, browser, market });
  } finally {
    await browser.close();
    await site.close();
  }
}

export async function settle(market: Market): Promise<void> {
  await market.loaded();
  await market.page.waitForTimeout(1000);
}

/** Milliseconds from the press to the download. Nothing polls the page meanwhile. */
export async function timeDownload(market: Market, button: string): Promise<number> {
  const download = market.page.waitForEvent("download", { timeout: 0 });
  const pressedAt = await market.button(button).evaluate((element: HTMLElement) => {
    element.click();
    return Date.now();
  });
  await download;
  return Date.now() - pressedAt;
}

export function countRates({ requests }: Site): number {
  return requests.filter(({ kind }) => kind === "rates").length;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

export function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(2)} s`;
}

export function ratio(measure: string, ms: number, baseMs: number, limit?: number): Finding {
  return {
    measure,
    result: `${(ms / baseMs).toFixed(2)} (${seconds(ms)} / ${seconds(baseMs)})`,
    target: limit === undefined ? undefined : [`at most ${limit}`, ms / baseMs <= limit],
  };
}
