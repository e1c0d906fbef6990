import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

import { BUILD_DIR } from "~scripts/extension-build";

import { inContentScript, startWorld, stopWorker } from "./support/world";
import { startWithScans, temporaryFolder } from "./workbench/support";

const UPDATE = "插件还没有更新完：请打开 chrome://extensions";

async function readReport(page) {
  await page.getByRole("button", { name: "诊断" }).last().click();
  const dialog = page.getByRole("dialog");
  const text = await dialog.locator("pre").textContent();
  const shown = await dialog.innerText();
  await page.keyboard.press("Escape");
  return { ...JSON.parse(text), text, shown };
}

test("our exceptions reach 诊断 without their data, and a page that cannot draw offers a way on", async () => {
  const { world, bench } = await startWithScans();
  const market = await world.open();
  const [{ id, name }] = world.creators;
  await market.page.evaluate(() => {
    addEventListener("error", (event) => event.preventDefault());
    setTimeout(() => [].at.call(null));
    dispatchEvent(new ErrorEvent("error", { error: new URIError() }));
  });
  await inContentScript(
    market.page,
    `addEventListener("error", (event) => event.preventDefault());
     setTimeout(() => { throw new RangeError("Invalid key ${id} of ${name}") })`,
  );

  await bench.page.evaluate(() => {
    const { createElement } = document;
    globalThis.mend = () => void (document.createElement = createElement);
    document.createElement = (tag) => {
      if (tag === "table") throw new EvalError("护肤");
      return createElement.call(document, tag);
    };
  });
  await bench.onScan("护肤", "打开");
  await bench.page.getByRole("alert").getByText("插件出错了").waitFor();
  expect(await bench.page.getByRole("tab").count()).toBe(3);

  const kinds = ({ errors }) => errors.map((error) => `${error.context} ${error.name}`);
  await expect
    .poll(async () => kinds(await readReport(market.page)))
    .toEqual(["market RangeError", "workbench EvalError"]);
  await stopWorker(bench.page);
  const report = await readReport(bench.page);
  expect(kinds(report)).toEqual(["market RangeError", "workbench EvalError"]);
  expect(report.errors[1].frames[0]).toMatch(/^tabs\/workbench.*\.js:\d+:\d+$/);
  expect(report.shown).toMatch(/其他接口[^]*尚未请求[^]*最近的异常[^]*RangeError Invalid key \*/);
  expect([id, name, "护肤"].filter((secret) => report.text.includes(secret))).toEqual([]);

  await bench.page.evaluate(() => globalThis.mend());
  await bench.page.getByRole("button", { name: "重试", exact: true }).click();
  await bench.table.waitFor();
});

test("under the worker of another build, every page asks for 重新加载", async () => {
  const extensionDir = temporaryFolder();
  cpSync(BUILD_DIR, extensionDir, { recursive: true });
  const worker = join(extensionDir, "static/background/index.js");
  writeFileSync(worker, readFileSync(worker, "utf8").replace(/"[\da-f]{16}"/g, '"another"'));
  const world = await startWorld({ launch: { extensionDir }, pace: null });

  const market = await world.visit();
  await market.says(UPDATE);
  expect(await market.page.locator("[data-sces-column]").count()).toBe(0);
  for (const path of ["tabs/workbench.html", "popup.html"]) {
    await market.page.goto(`chrome-extension://${world.browser.extensionId}/${path}`);
    await market.page.getByRole("status").getByText(UPDATE).waitFor();
  }
});
