// Takes the pictures for the docs and the store listing, from the stand-in.
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";

import { Market } from "../demo/drive/market";
import { Popup } from "../demo/drive/popup";
import { ACCOUNTS } from "../demo/identity";
import { setStage } from "../demo/stage";
import { buildExtension } from "./extension-build";

const POPUP_SIZE = { width: 400, height: 600 };
const TILE_SIZE = { width: 440, height: 280 };

async function shoot(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.screenshot({ path: `docs/images/${name}.png` });
  console.log(`docs/images/${name}.png`);
}

const { browser, close } = await setStage(400, { extensionDir: buildExtension() });
const popup = await Popup.open(browser);
await popup.signIn(ACCOUNTS.member.label);
const market = await Market.open(browser.context);
await market.loaded();
await shoot(market.page, "columns");

await market.box("单视频看后搜率 ≥").fill("0.25");
await market.button("应用筛选").click();
await market.says(/第 1\d \//);
await shoot(market.page, "scan");

await market.idle();
await market.choose("排序", "单视频看后搜率 从高到低");
await market.choose("并列时按", "预期CPM 从低到高");
await market.button("全部结果").click();
for (const place of [1, 2, 4]) await market.table.getByRole("checkbox").nth(place).check();
await shoot(market.page, "ranking");

await market.button("提交批次").click();
await market.box("批次名称").fill("618第一批");
await shoot(market.page, "batch");
await market.button("提交").click();

await popup.page.setViewportSize(POPUP_SIZE);
await popup.setPace("标准");
await popup.page.getByText("已提交", { exact: true }).waitFor();
await popup.page.evaluate(() => scrollTo(0, 0));
await shoot(popup.page, "popup");

const tile = await browser.context.newPage();
await tile.setViewportSize(TILE_SIZE);
await tile.goto(pathToFileURL("docs/images/tile.svg").href);
await shoot(tile, "tile");
await close();
