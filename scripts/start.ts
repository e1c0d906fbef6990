import { resolve } from "node:path";
import type { Download } from "playwright-core";

import { buildExtension } from "./extension-build";
import { sendToFeishu } from "../demo/drive/feishu";
import { Market } from "../demo/drive/market";
import { Popup } from "../demo/drive/popup";
import { Workbench } from "../demo/drive/workbench";
import { ACCOUNTS } from "../demo/identity";
import { setStage, type Stage } from "../demo/stage";

const CREATORS = 200;

async function doMainJob({ browser }: Stage): Promise<void> {
  console.log("No display: doing the main job in a headless browser.");
  const popup = await Popup.open(browser);
  await popup.signIn(ACCOUNTS.member.label);

  const market = await Market.open(browser.context);
  await market.loaded();
  await market.rank();
  await market.apply("0.1");
  const download = await market.download("导出 CSV");
  const [csv, screenshot] = [resolve("output/creators.csv"), resolve("output/market.png")];
  await download.saveAs(csv);
  await market.submit("演示批次");
  await market.says("批次提交成功");
  await market.page.screenshot({ path: screenshot });
  console.log(`${await market.status.innerText()}\nCSV:        ${csv}\nScreenshot: ${screenshot}`);
}

async function sendScanToFeishu({ browser, bitable }: Stage): Promise<void> {
  const workbench = await Workbench.visit(browser);
  await workbench.scans.first().getByRole("button", { name: "打开" }).click();
  await sendToFeishu(workbench, bitable);
  await workbench.says("已发送到飞书");
  const said = await workbench.status.innerText();
  const screenshot = resolve("output/feishu.png");
  await workbench.page.goto(bitable.link);
  await workbench.page.screenshot({ path: screenshot });
  console.log(`${said}\nImitation Bitable: ${screenshot}`);
}

async function runHeadless(stage: Stage): Promise<void> {
  await doMainJob(stage);
  await sendScanToFeishu(stage);
}

/** Playwright would store a download under a random name, and delete it on exit. */
function keep(download: Download): void {
  const path = resolve("output", download.suggestedFilename());
  download.saveAs(path).then(() => console.log(`Saved ${path}`), console.error);
}

async function handOver({
  browser: { context },
  batchUrl,
  variables,
  bitable,
}: Stage): Promise<void> {
  const assignments = Object.entries(variables).map((pair) => pair.join("="));
  const openAtStart = context.pages();
  context.on("page", (page) => page.on("download", keep));
  const market = await Market.open(context);
  await (await context.newPage()).goto(bitable.link);
  await market.page.bringToFront();
  await Promise.all(openAtStart.map((page) => page.close()));
  console.log(`The browser shows a stand-in for Xingtu, with fictional creators and the extension on it.
To submit a batch, open the extension's popup, press 登录 and pick ${ACCOUNTS.member.label}.
Batches go to ${batchUrl}, and exports to ${resolve("output")}.
To read them as docs/administration.md shows, first set:
  ${assignments.join(" ")}
The second tab is an imitation of a Feishu Bitable, with the link and code to paste into 发送到飞书.
Close the browser, or press Ctrl+C, to stop.`);
  await context.waitForEvent("close", { timeout: 0 });
}

const { DISPLAY, WAYLAND_DISPLAY } = process.env;
const hasDisplay = process.platform !== "linux" || Boolean(DISPLAY || WAYLAND_DISPLAY);
const headless = !hasDisplay || process.argv.includes("--headless");

try {
  const window = headless ? {} : { viewport: null, args: ["--window-size=1440,960"] };
  const stage = await setStage(CREATORS, { extensionDir: buildExtension(), headless, ...window });
  await (headless ? runHeadless(stage) : handOver(stage)).finally(stage.close);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}
