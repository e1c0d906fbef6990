import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { BUILD_DIR } from "~scripts/extension-build";

import fixture from "../../support/stored-v1.json";
import { expectOwnRates, expectWholeExport, exportCsv } from "../support/checks";
import { idsOf } from "../support/expected";
import { startWorld } from "../support/world";
import { layProfile, readProfile, withServices } from "./stored-profile";
import { signIn, startServices, temporaryFolder } from "./support";

/** The folder of the released build. With it, the profile is made anew and updated in place. */
const { RELEASED_BUILD } = process.env;
const RECORDING = "tests/support/profile-1.0.0.json";

/** Signs in, sends one batch, fails another, and stops a scan after two pages of three. */
async function useRelease(world, { api, team }) {
  await signIn(world, team);
  const market = await world.open();
  await market.choose("范围", "当前页");
  await market.submit("已送达");
  await market.says("批次提交成功");
  api.isDown = true;
  await market.submit("没送到");
  await market.button("重试").waitFor();
  api.isDown = false;

  world.site.intercept = ({ page }) => (page === 3 ? { hang: true } : undefined);
  await market.choose("范围", "全部");
  await market.button("应用筛选").click();
  const answers = async () =>
    (await readProfile(world)).records.filter(({ store }) => store === "answers");
  await expect.poll(answers).toHaveLength(40);
  await market.button("停止").click();
  await market.says("未完成");
}

/** A restart alone would leave the old worker running. */
async function pressReload({ context }) {
  const page = await context.newPage();
  await page.goto("chrome://extensions");
  await page.locator("#devMode").click();
  await Promise.all([
    context.waitForEvent("serviceworker"),
    page.locator("#dev-reload-button").click(),
  ]);
}

async function updateRelease() {
  const folder = temporaryFolder();
  const launch = { extensionDir: join(folder, "extension"), profileDir: join(folder, "profile") };
  cpSync(RELEASED_BUILD, launch.extensionDir, { recursive: true });
  const released = await startWorld({ launch });
  const services = await startServices(released);
  await useRelease(released, services);
  writeFileSync(RECORDING, JSON.stringify(await readProfile(released)));

  rmSync(launch.extensionDir, { recursive: true });
  cpSync(BUILD_DIR, launch.extensionDir, { recursive: true });
  await pressReload(released.browser);
  await released.browser.close();
  return { world: await startWorld({ launch, pace: null }), ...services };
}

async function replayRecording() {
  const world = await startWorld({ pace: null });
  const services = await startServices(world);
  await layProfile(world, withServices(JSON.parse(readFileSync(RECORDING, "utf8")), services.team));
  return { world, ...services };
}

test("a profile made by the released build opens whole", async () => {
  const { world, api, team } = await (RELEASED_BUILD ? updateRelease() : replayRecording());
  const { creators } = world;
  expect((await world.ask("readOverview")).settings).toMatchObject({ ...team, pace: "fast" });

  const popup = await world.popup();
  await popup.button("退出登录").waitFor();
  await popup.page.getByText("已送达").waitFor();
  await popup.button("重试").click();
  await expect
    .poll(async () => (await world.ask("readOverview")).batches.map(({ state }) => state))
    .toEqual(["sent", "sent"]);
  expect(api.posts.at(-1)).toMatchObject({ batchName: "没送到", authors: { length: 20 } });

  const bench = await Workbench.visit(world.browser);
  await bench.onScan("未完成", "打开");
  await bench.row(0).getByText("已提交").waitFor();
  const { ids, rows } = await exportCsv(bench);
  expect(ids).toEqual(idsOf(creators.slice(0, 40)));
  expectOwnRates(rows, creators);
  expect(rows[0]).toMatchObject({ 粉丝数: creators[0].attributes.follower, 星图指数: "" });

  const market = await world.open();
  await market.button("继续").click();
  await market.says("已抓取 60 位");
  await market.idle();
  await expectWholeExport(await market.download("导出 CSV"), creators);
  expect(world.pagesAsked()).not.toContain(2);
  expect(world.rates()).toHaveLength(20);
});

test("the fixture of format 1 opens whole", async () => {
  const world = await startWorld({ pace: null });
  const { version, stores } = JSON.parse(readFileSync(RECORDING, "utf8"));
  await layProfile(world, { ...fixture, version, stores });
  const bench = await Workbench.visit(world.browser);
  await bench.onScan("旧版本保存的搜索", "打开");
  expect((await exportCsv(bench)).rows).toMatchObject([
    { 达人名称: "甲", 单视频看后搜率: "0.5% - 1%", 播放中位数: "", 曾合作: "" },
  ]);
  expect(await world.ask("loadPreferences")).toMatchObject({ range: "first5" });
});
