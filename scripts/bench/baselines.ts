import type { Page } from "playwright-core";

import { MAX_IN_FLIGHT } from "../../lib/rates/pace";

/** The requests of one scan: for each list request, the rate requests that its answer leads to. */
export type Script = { url: string; body: string; rateUrls: string[] }[];

/** Makes the requests with bare `fetch`, the rates in four lanes. Gives milliseconds. */
export function replay(page: Page, script: Script, overlaps: boolean): Promise<number> {
  return page.evaluate(
    async ([steps, goesOn]) => {
      const startedAt = performance.now();
      const lanes: Promise<unknown>[] = Array.from({ length: 4 }, () => Promise.resolve());
      let next = 0;
      for (const { url, body, rateUrls } of steps) {
        await (await fetch(url, { method: "POST", body })).json();
        for (const rateUrl of rateUrls) {
          const lane = next++ % lanes.length;
          lanes[lane] = Promise.resolve(lanes[lane]).then(async () =>
            (await fetch(rateUrl, { cache: "no-store" })).text(),
          );
        }
        if (!goesOn) await Promise.all(lanes);
      }
      await Promise.all(lanes);
      return performance.now() - startedAt;
    },
    [script, overlaps] as const,
  );
}

/** Makes these GET requests, four at once. Gives milliseconds. */
export function fetchBare(page: Page, paths: string[]): Promise<number> {
  return page.evaluate(
    async ([left, lanes]) => {
      const startedAt = performance.now();
      await Promise.all(
        Array.from({ length: lanes }, async () => {
          for (let path = left.shift(); path; path = left.shift())
            await (await fetch(path, { cache: "no-store" })).text();
        }),
      );
      return performance.now() - startedAt;
    },
    [paths, MAX_IN_FLIGHT] as const,
  );
}

/** Presses "next" as soon as each page is drawn, then goes back to the first. Gives milliseconds. */
export function turnAllPages(page: Page, pageCount: number): Promise<number> {
  return page.evaluate(async (count) => {
    const startedAt = performance.now();
    for (let turn = 1; turn <= count; turn++) {
      await new Promise<void>((resolve) => {
        const observer = new MutationObserver(() => {
          if (window.standIn.shown.page !== (turn % count) + 1) return;
          observer.disconnect();
          resolve();
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true });
        document
          .querySelector<HTMLElement>(turn < count ? ".btn-next" : ".el-pager .number")
          ?.click();
      });
    }
    return performance.now() - startedAt;
  }, pageCount);
}
