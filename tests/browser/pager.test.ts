import { expect, test } from "vitest";

import { makeCreators } from "~demo/site";

import { expectColumns, expectWholeExport, shownPage } from "./support/checks";
import { expectLinedUp } from "./support/layout";
import { startWorld } from "./support/world";

test.for(["change", "enter", "blur", "element"])(
  "a scan goes home in one jump through the box %s",
  async (jumpBox) => {
    const world = await startWorld({ creators: makeCreators(600), switches: { jumpBox } });
    const market = await world.open();
    await market.jumpTo(17);
    await market.choose("范围", "自定义");
    await market.box("页数").fill("2");
    await expectWholeExport(await market.download("导出 CSV"), world.creators.slice(0, 40));
    expect(await shownPage(market.page)).toBe(17);
    expect(world.pagesAsked()).toEqual([1, 17, 1, 2, 17]);
  },
);

test("a scan goes on while 全部结果 hides the list, its pager and their twins", async () => {
  const switches = { contents: "late", racing: "last-sent", hiddenTwin: true, jumpBox: "blur" };
  const world = await startWorld({ creators: makeCreators(80), switches });
  const market = await world.open();
  const until = new Promise((release) => {
    market.table.waitFor().then(release, release);
  });
  world.site.intercept = ({ page }) => (page === 2 ? { until } : undefined);
  const download = market.download("导出 CSV");
  await market.button("全部结果").click();
  await expectWholeExport(await download, world.creators);
  expect(await market.page.locator(".base-author-list:visible").count()).toBe(0);
  expect(world.pagesAsked()).toEqual([1, 2, 3, 4, 1]);

  await market.button("诊断").click();
  expect(await market.dialog.innerText()).not.toContain("未识别");
  await market.page.keyboard.press("Escape");
  await market.button("本页").click();
  await expectColumns(market.page, world.creators.slice(0, 20));
  await expectLinedUp(market.page);
});
