import { expect, test } from "vitest";

import { LookUpPage } from "~demo/drive/look-up";
import { makeCreators } from "~demo/site";

import { readCsv } from "./support/checks";
import { idsOf } from "./support/expected";
import { hold } from "./support/hold";
import { startWorld } from "./support/world";

const LAPTOP = { width: 1366, height: 768 };
const ACCENT = "rgb(212, 20, 77)";

/** How many are drawn whole, with nothing over them. */
function countInView(locator) {
  return locator.evaluateAll(
    (elements) =>
      elements.filter((element) => {
        const { left, width, top, bottom } = element.getBoundingClientRect();
        const isAt = (y) =>
          element.contains(element.getRootNode().elementFromPoint(left + width / 2, y));
        return isAt(top + 2) && isAt(bottom - 2);
      }).length,
  );
}

async function expectRoomForRows({ page, table }, within = page) {
  await expect.poll(() => countInView(table.locator("td.cost"))).toBeGreaterThanOrEqual(14);
  const colours = await within
    .getByRole("button")
    .evaluateAll((buttons) => buttons.map((button) => getComputedStyle(button).backgroundColor));
  expect(colours.filter((colour) => colour === ACCENT)).toHaveLength(1);
}

test("one press ranks a search, and every screen of a laptop shows 14 rows and one main button", async () => {
  const creators = makeCreators(40);
  creators[0].name = creators[0].attributes.nick_name = "名字很长的示例达人每天都在认真做饭";
  const world = await startWorld({ creators });
  const market = await world.open();
  const { page } = market;
  await page.setViewportSize(LAPTOP);
  await page.evaluate(() => {
    const header = document.body.appendChild(document.createElement("div"));
    header.style.cssText = "position: fixed; inset: 0 0 auto; height: 72px; z-index: 9";
  });
  const release = hold(world.site, (request) => request.page === 2);
  await market.button("一键排名").dblclick();
  await market.table.waitFor();
  await market.button("停止").click();
  release();
  await market.button("继续").dblclick();
  await market.says(/^符合 40 位/);
  await expectRoomForRows(market, market.toolbar);
  expect(await countInView(market.button("一键排名"))).toBe(1);
  const costs = await market.table.locator("td.cost").allInnerTexts();
  const dearEnds = costs.slice(0, 14).map((cost) => parseFloat(cost.split(/[ <]/).at(-1)));
  expect(dearEnds).toEqual(dearEnds.toSorted((a, b) => a - b));

  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await market.button("导出 CSV").dblclick();
  await market.says("交给浏览器");
  await market.table.getByRole("checkbox", { name: "全选" }).press("Space");
  await market.button("加入名单").dblclick();
  await page.keyboard.insertText("春季");
  await page.keyboard.press("Enter");
  await market.says("已将 40 位");
  expect(downloads).toHaveLength(1);
  expect((await readCsv(downloads[0])).ids).toHaveLength(40);

  const bench = await LookUpPage.visit(world.browser);
  await bench.page.setViewportSize(LAPTOP);
  await bench.start(idsOf(creators.slice(0, 16)).join("\n"));
  await bench.finished();
  await expectRoomForRows(bench);
  await bench.showTab("候选名单");
  await expectRoomForRows(bench);
  await bench.box("备注").first().focus();
  expect(await bench.table.evaluate(({ parentElement }) => parentElement.scrollLeft)).toBe(0);
  const underPinned = bench.table.getByRole("button", { name: "个人视频看后搜率", exact: true });
  await bench.table.getByRole("button", { name: "单视频看后搜率", exact: true }).press("Tab");
  expect(await countInView(underPinned)).toBe(1);
  expect((await bench.download("导出 CSV")).suggestedFilename()).toContain("春季");
  await bench.showTab("抓取记录");
  await bench.merge("无搜索词");
  await expectRoomForRows(bench);
  expect(await countInView(bench.table.getByRole("columnheader", { name: "来源" }))).toBe(1);
  await bench.row(0).getByText("已入选").waitFor();
  const name = bench.table.getByRole("link", { name: creators[0].name });
  expect(await name.evaluate((link) => link.scrollWidth - link.clientWidth)).toBe(0);
});
