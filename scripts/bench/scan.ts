import { launchBrowser } from "../../demo/browser";
import { Market } from "../../demo/drive/market";
import { makeCreators, type Site } from "../../demo/site";
import { replay, turnAllPages, type Script } from "./baselines";
import { countRates, ratio, seconds, settle, timeDownload, withRig, type Finding } from "./rig";

const PAGES = 20;
/** One run varies by more than the cold scan's margin. */
const RUNS = 5;
const creators = makeCreators(PAGES * 20);

async function measureBaselines(site: Site, script: Script): Promise<[number, number, number]> {
  const plain = await launchBrowser({ sitePort: site.port });
  const { page } = await Market.open(plain.context);
  await page.waitForTimeout(1500);
  const lanes = await replay(page, script, true);
  const noOverlap = await replay(page, script, false);
  // 重新抓取 reaches a fresh page 1 by way of page 2.
  const turning = (await turnAllPages(page, 2)) + (await turnAllPages(page, PAGES));
  await plain.close();
  return [lanes, noOverlap, turning];
}

/** Starts an export and opens 全部结果 at once. Gives when it was pressed, and when ranked rows were painted. */
function exportWithTableOpen(market: Market): Promise<[number, number]> {
  return market.button("导出 CSV").evaluate(async (button: HTMLElement) => {
    const root = button.getRootNode() as ShadowRoot;
    const pressedAt = Date.now();
    button.click();
    for (const selector of [".switch :last-child", "tbody a"]) {
      while (!root.querySelector(selector)) await new Promise(requestAnimationFrame);
      root.querySelector<HTMLElement>(".switch [aria-pressed=false]:last-child")?.click();
    }
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return [pressedAt, Date.now()];
  });
}

/** Milliseconds from the press until the job has ended. */
function timeJob(market: Market, name: string): Promise<number> {
  return market.button(name).evaluate(async (button: HTMLElement) => {
    const root = button.getRootNode() as ShadowRoot;
    const startedAt = performance.now();
    button.click();
    await new Promise((resolve) => {
      const observer = new MutationObserver(
        () => root.querySelector(".primary:disabled") ?? resolve(0),
      );
      observer.observe(root, { subtree: true, attributeFilter: ["disabled"] });
    });
    return performance.now() - startedAt;
  });
}

function scanOnce(): Promise<[coldRatio: number, findings: Finding[]]> {
  return withRig({ creators, listDelayMs: 300, ratesDelayMs: 100 }, async ({ site, market }) => {
    const lists: { url: string; body: string }[] = [];
    market.page.on("request", (request) => {
      if (request.method() === "POST")
        lists.push({ url: request.url(), body: request.postData() ?? "" });
    });
    const before = site.requests.length;
    const download = market.page.waitForEvent("download", { timeout: 0 });
    const [pressedAt, rankedAt] = await exportWithTableOpen(market);
    await download;
    const cold = Date.now() - pressedAt;
    const rateUrls = site.requests
      .slice(before)
      .flatMap(({ kind, path }) => (kind === "rates" ? [path] : []));
    const script = lists.map((list, index) => ({
      ...list,
      rateUrls: rateUrls.slice(index * 20, index * 20 + 20),
    }));

    const asked = countRates(site);
    await market.page.reload();
    await settle(market);
    const listCount = lists.length;
    await timeDownload(market, "导出 CSV");
    const turnedAgain = lists.length - listCount;
    const warm = await timeJob(market, "重新抓取");
    const askedAgain = countRates(site) - asked;

    const [lanes, noOverlap, turning] = await measureBaselines(site, script);
    const findings: Finding[] = [
      ratio(
        `Cold scan and export of ${creators.length} with the table open, against four plain lanes`,
        cold,
        lanes,
        1.03,
      ),
      ratio("The same, against page-by-page loading with no overlap", cold, noOverlap),
      {
        measure: "First ranked rows, after the first page's rates",
        result: seconds(rankedAt - pressedAt),
        target: ["1 s", rankedAt - pressedAt <= 1000],
      },
      {
        measure: "Pages turned for an export after a reload",
        result: String(turnedAgain),
        target: ["none", turnedAgain === 0],
      },
      ratio("`重新抓取` from the cache, against bare page turning", warm, turning, 1.1),
      {
        measure: "Rate requests from the cache",
        result: String(askedAgain),
        target: ["none", askedAgain === 0],
      },
    ];
    return [cold / lanes, findings];
  });
}

export async function measureScan(): Promise<Finding[]> {
  const runs: [number, Finding[]][] = [];
  while (runs.length < RUNS) runs.push(await scanOnce());
  runs.sort(([a], [b]) => a - b);
  const result = runs.map(([coldRatio]) => coldRatio.toFixed(2)).join(", ");
  const [, middle = []] = runs[Math.floor(RUNS / 2)] ?? [];
  return middle.toSpliced(1, 0, { measure: `The same, in each of ${RUNS} runs`, result });
}

export async function measureRequests(): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const ratesEndpoint of ["ase", "seed", "seed-ase-empty"] as const) {
    const options = { creators: creators.slice(0, 200), switches: { ratesEndpoint } };
    const each = await withRig(options, async ({ site, market }) => {
      await timeDownload(market, "导出 CSV");
      return countRates(site) / options.creators.length;
    });
    findings.push({
      measure: `Rate requests per creator, endpoint \`${ratesEndpoint}\``,
      result: each.toFixed(2),
      target: ["at most 1.1", each <= 1.1],
    });
  }
  return findings;
}
