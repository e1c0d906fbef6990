// Takes the pictures for the docs and the store listing, from the stand-in.
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";

import { LookUpPage } from "../demo/drive/look-up";
import { Market } from "../demo/drive/market";
import { Popup } from "../demo/drive/popup";
import { Workbench } from "../demo/drive/workbench";
import { ACCOUNTS } from "../demo/identity";
import { makeCreators } from "../demo/site";
import { setStage } from "../demo/stage";
import { buildExtension } from "./extension-build";

const POPUP_SIZE = { width: 400, height: 600 };
const TILE_SIZE = { width: 440, height: 280 };

async function shoot(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.screenshot({ path: `docs/images/${name}.png` });
  console.log(`docs/images/${name}.png`);
}

const { browser, bitable, close } = await setStage(400, { extensionDir: buildExtension() });
const popup = await Popup.open(browser);
await popup.signIn(ACCOUNTS.member.label);
const market = await Market.open(browser.context);
await market.loaded();
await shoot(market.page, "columns");

await market.button("一键排名").click();
await market.says(/第 1\d \//);
await shoot(market.page, "scan");

await market.idle();
for (const place of [1, 2, 4]) await market.table.getByRole("checkbox").nth(place).check();
await shoot(market.page, "ranking");

await market.button("提交批次").click();
await market.box("批次名称").fill("618第一批");
await shoot(market.page, "batch");
await market.button("提交").click();

await market.says("批次提交成功");
for (const keyword of ["美妆", "美食"]) {
  await market.search(keyword);
  await market.apply("");
}
const workbench = await Workbench.visit(browser);
await workbench.merge("美妆", "美食");
await workbench.choose("排序", "预估看后搜成本 从低到高");
await workbench.pickByBudget("100万");
await workbench.shortlist("618 种草", []);
await shoot(workbench.page, "merge");
await workbench.showTab("候选名单");
for (const [place, note] of ["已询价，6 月上旬有档期", "先看近期商单"].entries())
  await workbench.box("备注").nth(place).fill(note);
for (const [place, stage] of ["已确认", "已确认", "已联系", "已联系", "已放弃"].entries())
  await workbench.choiceIn(place, "状态").selectOption(stage);
for (const place of [0, 1]) {
  const box = workbench.box("成交价").nth(place);
  const listed = Number((await box.getAttribute("placeholder"))?.replaceAll(",", ""));
  await box.fill(String(Math.round(listed * 0.009) * 100));
  await workbench.box("返点").nth(place).fill("30");
}
await workbench.summary.getByRole("heading").first().click();
await shoot(workbench.page, "shortlist");
await workbench.row(0).getByRole("button", { name: "资料" }).click();
await workbench.dialogLoaded();
await shoot(workbench.page, "card");
await workbench.button("关闭").click();
for (const place of [0, 1, 2, 3]) await workbench.row(place).getByRole("checkbox").check();
await workbench.button("对比").click();
await workbench.dialogLoaded();
await shoot(workbench.page, "compare");
await workbench.button("关闭").click();
await workbench.button("取消勾选").click();
await workbench.button("发送到飞书").click();
await workbench.box("多维表格链接").fill(bitable.link);
await shoot(workbench.page, "feishu");

const lookUp = await LookUpPage.visit(browser);
await lookUp.showExample(makeCreators(24));
await shoot(lookUp.page, "look-up");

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
