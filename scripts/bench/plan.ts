import type { Page } from "playwright-core";

import { Workbench } from "../../demo/drive/workbench";
import { scanOf } from "../../demo/saved-scan";
import { makeCreators, type Creator } from "../../demo/site";
import { withRig, type Finding } from "./rig";
import { timeUntil } from "./time-until";

const CANDIDATES = 10_000;
const MEMBERS = 2000;
const KEY_GAP_MS = 150;

async function send(page: Page, name: string, request: unknown): Promise<void> {
  const text = JSON.stringify({ name, request });
  await page.evaluate((json) => chrome.runtime.sendMessage(JSON.parse(json) as object), text);
}

/** With searches in proportion to the price, no creator can be ruled out by value for money. */
function proportional(creator: Creator, index: number): Creator {
  const price = 3000 + ((index * 7919) % 90_000);
  const figures = { price_20_60: String(price), expected_play_num: String(price * 40) };
  return { ...creator, single: "0.25%-0.5%", attributes: { ...creator.attributes, ...figures } };
}

/** Until the given function is called: the longest wait for a frame, and the largest heap. */
async function watch(page: Page): Promise<() => Promise<{ gap: number; megabytes: number }>> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const frames = await page.evaluateHandle(() => {
    const seen = { gap: 0, isOver: false };
    void (async () => {
      for (let last = performance.now(); !seen.isOver; last = performance.now()) {
        await new Promise(requestAnimationFrame);
        seen.gap = Math.max(seen.gap, performance.now() - last);
      }
    })();
    return seen;
  });
  const heap = { peak: 0, isOver: false };
  const sampling = (async () => {
    while (!heap.isOver) {
      heap.peak = Math.max(heap.peak, (await session.send("Runtime.getHeapUsage")).usedSize);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  })();
  return async () => {
    heap.isOver = true;
    await sampling;
    const { gap } = await frames.evaluate((seen) => Object.assign(seen, { isOver: true }));
    return { gap, megabytes: heap.peak / 1e6 };
  };
}

async function measurePicking(bench: Workbench, word: string, most: string): Promise<Finding> {
  await bench.onScan(word, "打开");
  await bench.page.getByRole("heading", { name: word }).waitFor();
  await bench.button("按预算勾选").click();
  await bench.box("预算").fill("100万");
  await bench.box("最多人数").fill(most);
  const stop = await watch(bench.page);
  const ms = await timeUntil(bench, "click", "已按预算勾选", () => bench.button("勾选").click());
  const { gap, megabytes } = await stop();
  return {
    measure: `按预算勾选 among 10,000, ${word}`,
    result: `${ms.toFixed(0)} ms, page heap ${megabytes.toFixed(0)} MB at its peak, longest frame ${gap.toFixed(0)} ms`,
    target: ["1 s, 100 MB, 100 ms", ms <= 1000 && megabytes < 100 && gap <= 100],
  };
}

async function measureTyping(bench: Workbench, box: string, text: string): Promise<Finding> {
  const input = bench.box(box).first();
  await input.focus();
  const times = await input.evaluateHandle((element) => {
    const all: number[] = [];
    element.addEventListener("keydown", ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => all.push(performance.now() - timeStamp))),
    );
    return all;
  });
  await input.pressSequentially(text, { delay: KEY_GAP_MS });
  await bench.page.waitForTimeout(2000);
  const sorted = (await times.jsonValue()).sort((a, b) => a - b);
  const [median = NaN, worst = NaN] = [sorted[sorted.length >> 1], sorted.at(-1)];
  return {
    measure: `A keystroke in ${box} is painted, in a list of 2,000`,
    result: `median ${median.toFixed(0)} ms (slowest ${worst.toFixed(0)} ms)`,
    target: ["50 ms", median <= 50],
  };
}

export function measurePlan(): Promise<Finding[]> {
  const creators = makeCreators(CANDIDATES);
  return withRig({ creators: creators.slice(0, 20) }, async ({ browser, market: { page } }) => {
    await page.goto(`chrome-extension://${browser.extensionId}/manifest.json`);
    const scan = scanOf(creators, { keyword: "varied" });
    await send(page, "saveScan", scan);
    const hard = makeCreators(CANDIDATES, 2).map(proportional);
    await send(page, "saveScan", scanOf(hard, { keyword: "searches proportional to price" }));
    const bench = await Workbench.visit(browser);
    const picking = [
      await measurePicking(bench, "varied", ""),
      await measurePicking(bench, "searches proportional to price", "12"),
    ];

    const members = scan.pages
      .flatMap((one) => one.creators)
      .slice(0, MEMBERS)
      .map((creator, index) => ({ creator, period: 30, result: scan.results[index]?.[1] }));
    await send(page, "addToShortlist", { name: "2,000", members });
    await bench.showTab("候选名单");
    await bench.summary.getByText(`${MEMBERS} 位`).first().waitFor();
    await bench.page.waitForTimeout(1000);
    return [
      ...picking,
      await measureTyping(bench, "成交价", "1234567.89"),
      await measureTyping(bench, "备注", "ask for June"),
      await measureTyping(bench, "平台服务费", ".25"),
    ];
  });
}
