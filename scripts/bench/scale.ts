import type { Locator } from "playwright-core";

import type { Market } from "../../demo/drive/market";
import { makeCreators, type SiteOptions } from "../../demo/site";
import { heapMegabytes } from "./heap";
import { ratio, seconds, timeDownload, withRig, type Finding } from "./rig";

/** A quick site, so that the extension's own work is not hidden behind waiting. */
function siteOf(count: number): SiteOptions {
  return { creators: makeCreators(count), listDelayMs: 60, ratesDelayMs: 20 };
}

/** Milliseconds from a press until the frame that shows its effect has been painted. */
function timeToPaint(button: Locator): Promise<number> {
  return button.evaluate(async (element: HTMLElement) => {
    const startedAt = performance.now();
    element.click();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - startedAt;
  });
}

async function measureTable(market: Market): Promise<Finding[]> {
  await market.button("全部结果").click();
  // Or the first sort would be charged with the table's first paint.
  await market.page.waitForTimeout(1000);
  const header = (name: string): Locator => market.table.getByRole("button", { name, exact: true });
  const sorts: number[] = [];
  for (const name of ["达人名称", "粉丝数", "单视频看后搜率"])
    sorts.push(await timeToPaint(header(name)));
  const filters: number[] = [];
  for (const threshold of ["0.1", "0.02", "0"]) {
    await market.box("单视频看后搜率 ≥").fill(threshold);
    filters.push(await timeToPaint(market.button("应用筛选")));
  }
  const findings = Object.entries({ Sort: sorts, Filter: filters }).map(
    ([name, times]): Finding => {
      const worst = Math.max(...times);
      return {
        measure: `${name} of 10,000, to paint`,
        result: `${worst.toFixed(0)} ms`,
        target: ["100 ms", worst <= 100],
      };
    },
  );
  for (const format of ["CSV", "Excel"]) {
    const ms = await timeDownload(market, `导出 ${format}`);
    findings.push({
      measure: `${format} of 10,000`,
      result: seconds(ms),
      target: ["1.5 s", ms <= 1500],
    });
  }
  return findings;
}

export async function measureScale(): Promise<Finding[]> {
  const small = await withRig(siteOf(1000), ({ market }) => timeDownload(market, "导出 CSV"));
  return withRig(siteOf(10_000), async ({ market }) => {
    const before = await heapMegabytes(market.page);
    await market.button("导出 CSV").click();
    const large = await timeDownload(market, "开始抓取");
    const table = await measureTable(market);
    const added = (await heapMegabytes(market.page)) - before;
    return [
      ratio("10,000 creators against 1,000", large, small, 11),
      {
        measure: "Heap added by 10,000, tab and worker",
        result: `${added.toFixed(0)} MB`,
        target: ["at most 60 MB", added <= 60],
      },
      ...table,
    ];
  });
}
