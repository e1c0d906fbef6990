import { agencySheet, LookUpPage } from "../../demo/drive/look-up";
import { Popup } from "../../demo/drive/popup";
import { makeCreators } from "../../demo/site";
import { PACES } from "../../lib/rates/pace";
import { ratio, withRig, type Finding } from "./rig";

const ROWS = 40;
/** The market's first page, which the rig has loaded, and which a look-up would not ask for. */
const ON_SCREEN = 20;
const DELAY_MS = 100;

/** An agency's sheet of ids, Douyin numbers and nicknames, with prices, at 标准. */
export function measureLookUpPace(): Promise<Finding[]> {
  const creators = makeCreators(ON_SCREEN + ROWS);
  const options = { creators, ratesDelayMs: DELAY_MS, listDelayMs: DELAY_MS };
  return withRig(options, async ({ site, browser }) => {
    const popup = await Popup.open(browser);
    await popup.setPace("标准");
    await popup.page.close();
    const lookUp = await LookUpPage.visit(browser);
    await lookUp.upload("名单.csv", agencySheet(creators.slice(ON_SCREEN)));
    await lookUp.says(`已读取 ${ROWS} 行`);

    const before = site.requests.length;
    const startedAt = Date.now();
    await lookUp.start();
    await lookUp.finished(0);
    const ms = Date.now() - startedAt;

    const sent = site.requests.slice(before);
    const searches = sent.filter(({ kind }) => kind === "search").length;
    const { pageGapMs, burst, perSecond } = PACES.standard;
    // As between a scan's pages, the gap runs from one reply to the next request.
    const searchingMs = (searches - 1) * (pageGapMs + DELAY_MS);
    const askingMs = ((sent.length - searches - burst) / perSecond) * 1000;
    const allowedMs = Math.max(searchingMs, askingMs) + DELAY_MS;
    return [
      {
        measure: `Searches a row, for ${ROWS} rows of ids, Douyin numbers and nicknames`,
        result: (searches / ROWS).toFixed(2),
        target: ["at most 1.1", searches <= 1.1 * ROWS],
      },
      ratio("That look-up at 标准, against what the pace allows", ms, allowedMs, 1.05),
    ];
  });
}
