import type { Page } from "playwright-core";

import { makeCreators } from "../../demo/site";
import { withRig, type Finding } from "./rig";

const WATCH_MS = 10_000;

async function watch(page: Page, name: string): Promise<Finding> {
  await page.waitForTimeout(4000);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const cpuSeconds = async (): Promise<number> => {
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find((metric) => metric.name === "ProcessTime")?.value ?? NaN;
  };
  const before = await cpuSeconds();
  const writes = await page.evaluate(async (ms) => {
    let count = 0;
    const observer = new MutationObserver((records) => (count += records.length));
    const shadows = [...document.querySelectorAll("*")].flatMap((node) => node.shadowRoot ?? []);
    for (const root of [document, ...shadows]) {
      observer.observe(root, {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
    }
    await new Promise((resolve) => setTimeout(resolve, ms));
    return count;
  }, WATCH_MS);
  const percent = (((await cpuSeconds()) - before) * 1000 * 100) / WATCH_MS;
  return {
    measure: name,
    result: `${writes} DOM writes, ${percent.toFixed(2)}% of a core`,
    target: ["none, under 1%", writes === 0 && percent < 1],
  };
}

export function measureIdle(): Promise<Finding[]> {
  return withRig({ creators: makeCreators(60) }, async ({ market: { page } }) => {
    const onMarket = await watch(page, "An idle market page");
    await page.getByRole("link", { name: "首页" }).click();
    return [onMarket, await watch(page, "Another Xingtu page")];
  });
}
