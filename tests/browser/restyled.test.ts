import { expect, test } from "vitest";

import { Market, MARKET_URL } from "~demo/drive/market";
import { makeCreators } from "~demo/site";

import { expectColumns } from "./support/checks";
import { atLeast } from "./support/expected";
import { expectLinedUp, orderBeside } from "./support/layout";
import { startWorld } from "./support/world";

const LAST = ".section-wrapper > .content-section:last-child";

// More guesses at the live site's CSS than the stand-in has switches for.
test.for([
  [
    "the saved header over a body that takes its widths from its contents",
    { columnSet: "custom" },
    `.content-section { width: auto !important; flex-shrink: 0 } .content-cell { font-size: 15px; justify-content: center }`,
  ],
  [
    "a right section that floats over the rest",
    { layout: "flex" },
    `.section-wrapper { position: relative; padding-right: 220px } ${LAST} { position: absolute; right: 0 }`,
  ],
  [
    "a clipped right section with stretching columns",
    { layout: "flex" },
    `${LAST} { width: 220px; overflow: hidden } ${LAST} > * { flex: 1 1 0; min-width: 0 }`,
  ],
  [
    "sections that fill the grid exactly and never scroll",
    { layout: "flex", columnSet: "custom" },
    `.base-author-list { overflow: hidden } .section-wrapper .middle-columns { flex: none; width: 800px; overflow: visible } ${LAST} { width: 228px }`,
  ],
  [
    "a flat header that is not sticky",
    { layout: "flex", header: "flat", columnSet: "custom" },
    `.head-cell.pinned { position: static } .head-cell { flex-shrink: 1 } .head-cell:not(.pinned) { min-width: 130px }`,
  ],
  [
    "centred cells with margins, in a wrapper of fixed width",
    { layout: "sticky" },
    `.layout-sticky .section-wrapper { width: 1700px } .content-cell { justify-content: center; margin-bottom: 3px; box-sizing: content-box; padding: 4px }`,
  ],
])("lines up with %s", async ([, switches, css]) => {
  const world = await startWorld({ switches, creators: makeCreators(8) });
  const market = new Market(await world.browser.context.newPage());
  await market.page.addInitScript((text) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(text);
    document.adoptedStyleSheets = [sheet];
  }, css);
  await market.page.goto(MARKET_URL);
  await market.loaded();
  await expectLinedUp(market.page);
  await market.apply("0.1");
  const kept = atLeast(world.creators, 0.1);
  await expectColumns(market.page, kept);
  await expectLinedUp(market.page);
  expect(await orderBeside(market.page, kept[0].id)).toContain(kept[0].id);
});
