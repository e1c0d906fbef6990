import type { Locator, Page } from "playwright-core";

import { Workbench } from "../../demo/drive/workbench";
import { scanOf } from "../../demo/saved-scan";
import { makeCreators } from "../../demo/site";
import type { ScanUpdate } from "../../lib/library/saved-scan";
import { median, withRig, type Finding } from "./rig";

const SIZE = 10_000;
const PAGE_SIZE = 20;
const ROUNDS = 3;
/** Pairs of saves. One save takes a few milliseconds, so a single pair would measure noise. */
const PAIRS = 41;

/** Milliseconds from the message to the worker until its reply. */
function save(page: Page, update: ScanUpdate): Promise<number> {
  return page.evaluate(async (text) => {
    const request: unknown = JSON.parse(text);
    const startedAt = performance.now();
    const reply: { value?: { isSaved: boolean } } = await chrome.runtime.sendMessage({
      name: "saveScan",
      request,
    });
    if (!reply.value?.isSaved) throw new Error(`Not saved: ${JSON.stringify(reply)}`);
    return performance.now() - startedAt;
  }, JSON.stringify(update));
}

/** The pages from `first` to `last` of a scan that is still running, with their rates. */
function partOf({ head, pages, results }: ScanUpdate, first: number, last = first): ScanUpdate {
  return {
    head: { ...head, unfinished: "reloaded" },
    pages: pages.slice(first - 1, last),
    results: results.slice((first - 1) * PAGE_SIZE, last * PAGE_SIZE),
  };
}

/** A short scan and a long one grow in turns, so that both meet the same machine. */
async function measureSaving(page: Page): Promise<Finding> {
  const scan = scanOf(makeCreators((500 + PAIRS) * PAGE_SIZE));
  await save(page, partOf(scan, 1, 499));
  const early: number[] = [];
  const late: number[] = [];
  for (let pair = 0; pair < PAIRS; pair++) {
    // Of other creators, or their facts would be known already and cost nothing.
    const short = scanOf(makeCreators(5 * PAGE_SIZE, 100 + pair));
    await save(page, partOf(short, 1, 4));
    early.push(await save(page, partOf(short, 5)));
    late.push(await save(page, partOf(scan, 500 + pair)));
  }
  const [at5, at500] = [median(early), median(late)];
  return {
    measure: "Saving page 500 against page 5",
    result: `${(at500 / at5).toFixed(2)} (${at500.toFixed(1)} ms / ${at5.toFixed(1)} ms)`,
    target: ["at most 1.2", at500 / at5 <= 1.2],
  };
}

/** Milliseconds from a press until a table of so many creators has been painted. */
function timeToTable(button: Locator, count: number): Promise<number> {
  return button.evaluate(
    async (element: HTMLElement, selector) => {
      const startedAt = performance.now();
      element.click();
      while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      return performance.now() - startedAt;
    },
    `table[aria-rowcount="${count + 1}"] tbody tr`,
  );
}

export function measureLibrary(): Promise<Finding[]> {
  return withRig({ creators: makeCreators(PAGE_SIZE) }, async ({ browser, market }) => {
    // A page of the extension's origin that runs none of its code.
    await market.page.goto(`chrome-extension://${browser.extensionId}/manifest.json`);
    const saving = await measureSaving(market.page);
    // These ten fill the store, so that all of the above is evicted. No creator is in two of them.
    for (let seed = 1; seed <= 10; seed++)
      await save(market.page, scanOf(makeCreators(SIZE, seed), { keyword: `搜索 ${seed}` }));

    const inNewTab = async (time: (bench: Workbench) => Promise<number>): Promise<number> => {
      const times: number[] = [];
      for (let round = 0; round < ROUNDS; round++) {
        const bench = await Workbench.visit(browser);
        await bench.page.waitForTimeout(1000);
        times.push(await time(bench));
        await bench.page.close();
      }
      return median(times);
    };
    const opening = await inNewTab((bench) => timeToTable(bench.button("打开").first(), SIZE));
    const merging = await inNewTab(async (bench) => {
      for (const box of await bench.scans.getByRole("checkbox").all()) await box.check();
      return timeToTable(bench.button("合并查看"), 10 * SIZE);
    });
    return [
      {
        measure: "A saved scan of 10,000 opens",
        result: `${opening.toFixed(0)} ms`,
        target: ["500 ms", opening <= 500],
      },
      {
        measure: "Ten saved scans of 10,000 merge",
        result: `${merging.toFixed(0)} ms`,
        target: ["2 s", merging <= 2000],
      },
      saving,
    ];
  });
}
