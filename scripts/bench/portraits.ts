import { Workbench } from "../../demo/drive/workbench";
import { scanOf } from "../../demo/saved-scan";
import { makeCreators } from "../../demo/site";
import { fetchBare } from "./baselines";
import { median, ratio, withRig, type Finding } from "./rig";
import { timeUntil } from "./time-until";

const CREATORS = 200;
const OPENINGS = 5;
const KEYWORD = "画像";

/** Each time in a page that has drawn no card yet, until the videos, which come last, are listed. */
async function measureCachedCard(bench: Workbench): Promise<Finding> {
  const times: number[] = [];
  for (let opening = 0; opening <= OPENINGS; opening++) {
    await bench.page.reload();
    const button = bench.row(0).getByRole("button", { name: "资料" });
    times.push(await timeUntil(bench, "click", "示例视频", () => button.click(), "dialog[open]"));
    await bench.dialogLoaded();
  }
  // The first opening asks the site.
  const ms = median(times.slice(1));
  return {
    measure: "Open a cached 达人资料",
    result: `${Math.round(ms)} ms`,
    target: ["at most 200 ms", ms <= 200],
  };
}

export function measurePortraits(): Promise<Finding[]> {
  const creators = makeCreators(CREATORS);
  return withRig({ creators, ratesDelayMs: 100 }, async ({ site, browser, market }) => {
    const bench = await Workbench.visit(browser);
    await bench.page.evaluate(
      (request) => chrome.runtime.sendMessage({ name: "saveScan", request }),
      scanOf(creators, { keyword: KEYWORD }),
    );
    await bench.onScan(KEYWORD, "打开");

    const before = site.requests.length;
    const ms = await timeUntil(bench, "click", `已获取 ${CREATORS} 位达人的画像`, () =>
      bench.button("获取画像").click(),
    );
    const paths = site.requests.slice(before).map(({ path }) => path);
    const measure = `获取画像 for ${CREATORS} creators, against its ${paths.length} bare requests`;
    const fetching = ratio(measure, ms, await fetchBare(market.page, paths), 1.05);
    return [await measureCachedCard(bench), fetching];
  });
}
