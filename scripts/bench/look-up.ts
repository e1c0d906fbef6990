import { agencySheet, LookUpPage } from "../../demo/drive/look-up";
import { makeCreators, type Creator } from "../../demo/site";
import { writeWorkbook } from "../../lib/export/xlsx-package";
import { detailPageUrl } from "../../lib/xingtu/routes";
import { fetchBare } from "./baselines";
import { ratio, seconds, withRig, type Finding } from "./rig";
import { timeUntil } from "./time-until";

const SHEET_ROWS = 5000;
const LOOKED_UP = 200;
/** The market's first page, which the rig has loaded. */
const ON_SCREEN = 20;

function agencyWorkbook(creators: Creator[]): Uint8Array {
  const rows = creators.map(({ id, name }, index) => [
    { value: index + 1 },
    { value: name, link: detailPageUrl(id) },
    { value: id },
    { value: 13_800_000_000 + index },
    { value: "可排期" },
  ]);
  const header = ["序号", "昵称", "星图ID", "手机号", "备注"].map((value) => ({ value }));
  return writeWorkbook([{ name: "名单", rows: [header, ...rows], columns: [] }]);
}

export function measureLookUp(): Promise<Finding[]> {
  const all = makeCreators(SHEET_ROWS);
  const options = { creators: all.slice(0, ON_SCREEN + LOOKED_UP), ratesDelayMs: 100 };
  return withRig(options, async ({ site, browser, market }) => {
    const findings: Finding[] = [];
    const sheets = { xlsx: agencyWorkbook(all), csv: agencySheet(all) };
    for (const [ending, content] of Object.entries(sheets)) {
      const fresh = await LookUpPage.visit(browser);
      const ms = await timeUntil(fresh, "change", `已读取 ${SHEET_ROWS} 行`, () =>
        fresh.upload(`名单.${ending}`, content),
      );
      await fresh.page.close();
      findings.push({
        measure: `Read and show a sheet of 5,000 rows, \`.${ending}\``,
        result: seconds(ms),
        target: ["at most 1 s", ms <= 1000],
      });
    }

    async function lookUp(
      creators: Creator[],
      wantsPrices: boolean,
    ): Promise<{ ms: number; paths: string[] }> {
      const fresh = await LookUpPage.visit(browser);
      await fresh.text.fill(creators.map(({ id }) => id).join("\n"));
      await fresh.withPrices.setChecked(wantsPrices);
      const before = site.requests.length;
      const ms = await timeUntil(fresh, "click", "查询完成", () => fresh.start());
      await fresh.page.close();
      return { ms, paths: site.requests.slice(before).map(({ path }) => path) };
    }
    const { ms, paths } = await lookUp(options.creators.slice(ON_SCREEN), false);
    const measure = `Look up ${LOOKED_UP} new creators without prices, against its ${paths.length} bare requests`;
    findings.push(ratio(measure, ms, await fetchBare(market.page, paths), 1.05));

    await market.choose("范围", "当前页");
    await market.download("导出 CSV");
    const { length } = (await lookUp(all.slice(0, ON_SCREEN), true)).paths;
    findings.push({
      measure: "Requests for creators in a saved scan, with cached rates",
      result: String(length),
      target: ["none", length === 0],
    });
    return findings;
  });
}
