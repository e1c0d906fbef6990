import { cp, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";

import { BUILD_DIR } from "~scripts/extension-build";

import { expectColumns, expectWholeExport } from "./support/checks";
import { atLeast } from "./support/expected";
import { startWorld } from "./support/world";

test("with two copies installed, one works and says that the other should go", async () => {
  const copy = await mkdtemp(join(tmpdir(), "sces-copy-"));
  onTestFinished(() => rm(copy, { recursive: true, force: true }));
  await cp(BUILD_DIR, copy, { recursive: true });
  const both = `${resolve(BUILD_DIR)},${copy}`;
  const args = [`--load-extension=${both}`, `--disable-extensions-except=${both}`];
  const world = await startWorld({ launch: { args }, pace: null });
  const { context } = world.browser;
  await expect.poll(() => context.serviceWorkers().length).toBe(2);
  for (const worker of context.serviceWorkers()) {
    const countTaps = async () => (await chrome.scripting.getRegisteredContentScripts()).length;
    await expect.poll(() => worker.evaluate(countTaps).catch(() => 0)).toBe(1);
  }

  const market = await world.open();
  await market.says(/装了两份.*移除另一份/);
  await expectColumns(market.page, world.creators.slice(0, 20));
  await market.choose("范围", "当前页");
  await expectWholeExport(await market.download("导出 CSV"), world.creators.slice(0, 20));
  expect(world.rates()).toHaveLength(20);
});

test("beside a release that knows of no other copy, it stands down and says so", async () => {
  const world = await startWorld();
  const { page } = await world.open();
  // That release puts its toolbar back above the list whenever it is moved.
  await page.evaluate(() => {
    const host = Object.assign(document.createElement("div"), { id: "released" });
    host.setAttribute("data-sces-own", "");
    host.attachShadow({ mode: "open" });
    const list = document.querySelector(".base-author-list");
    let moves = 0;
    const place = () => list.previousElementSibling === host || ++moves > 50 || list.before(host);
    new MutationObserver(place).observe(document.body, { subtree: true, childList: true });
    place();
    window.countMoves = () => moves;
  });
  await page
    .getByRole("alert")
    .getByText(/装了两份.*旧版/)
    .waitFor();
  expect(await page.locator("[data-sces-column]").count()).toBe(0);
  expect(await page.evaluate(() => window.countMoves())).toBe(1);
});

test("the page's shortcuts take no key from our boxes, and pinyin is not searched for", async () => {
  const world = await startWorld();
  const market = await world.open();
  await market.page.evaluate(() => {
    window.keysSeen = [];
    const swallow = (event) => (event.preventDefault(), window.keysSeen.push(event.key));
    for (const target of [window, document])
      for (const type of ["keydown", "keypress", "keyup"])
        target.addEventListener(type, swallow, true);
  });
  await market.box("单视频看后搜率 ≥").pressSequentially("0.25");
  await market.page.keyboard.press("Enter");
  const matching = atLeast(world.creators, 0.25);
  await market.says(`符合 ${matching.length} 位`);
  expect(await market.page.evaluate(() => window.keysSeen)).toEqual([]);

  await market.button("全部结果").click();
  await market.box("搜索达人名称").focus();
  const session = await market.page.context().newCDPSession(market.page);
  await session.send("Input.imeSetComposition", {
    text: "xiao",
    selectionStart: 4,
    selectionEnd: 4,
  });
  expect(await market.box("搜索达人名称").inputValue()).toBe("xiao");
  expect(await market.table.getAttribute("aria-rowcount")).toBe(String(matching.length + 1));
  await session.send("Input.insertText", { text: matching[3].name });
  await expect.poll(() => market.table.getAttribute("aria-rowcount")).toBe("2");

  await market.page.getByPlaceholder("按内容关键词找达人").press("7");
  expect(await market.page.evaluate(() => window.keysSeen)).toContain("7");
});
