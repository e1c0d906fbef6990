import { launchBrowser } from "../../demo/browser";
import { Market } from "../../demo/drive/market";
import { makeCreators, type Site } from "../../demo/site";
import { replay, turnAllPages, type Script } from "./baselines";
import { countRates, ratio, settle, timeDownload, withRig, type Finding } from "./rig";

const PAGES = 20;
const creators = makeCreators(PAGES * 20);

async function measureBaselines(site: Site, script: Script): Promise<[number, number, number]> {
  const plain = await launchBrowser({ sitePort: site.port });
  const { page } = await Market.open(plain.context);
  await page.waitForTimeout(1500);
  const lanes = await replay(page, script, true);
  const noOverlap = await replay(page, script, false);
  const turning = await turnAllPages(page, PAGES);
  await plain.close();
  return [lanes, noOverlap, turning];
}

export function measureScan(): Promise<Finding[]> {
  return withRig({ creators, listDelayMs: 300, ratesDelayMs: 100 }, async ({ site, market }) => {
    const lists: { url: string; body: string }[] = [];
    market.page.on("request", (request) => {
      if (request.method() === "POST")
        lists.push({ url: request.url(), body: request.postData() ?? "" });
    });
    const before = site.requests.length;
    const cold = await timeDownload(market, "导出 CSV");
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
    const warm = await timeDownload(market, "导出 CSV");
    const askedAgain = countRates(site) - asked;

    const [lanes, noOverlap, turning] = await measureBaselines(site, script);
    return [
      ratio(
        `Cold scan and export of ${creators.length}, against four plain lanes`,
        cold,
        lanes,
        1.05,
      ),
      ratio("The same, against page-by-page loading with no overlap", cold, noOverlap),
      ratio("Again from the cache, against bare page turning", warm, turning, 1.1),
      {
        measure: "Rate requests from the cache",
        result: String(askedAgain),
        target: ["none", askedAgain === 0],
      },
    ];
  });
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
