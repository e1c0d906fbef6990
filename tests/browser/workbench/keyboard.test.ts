import axe from "axe-core";
import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { scanOf } from "~demo/saved-scan";

import { startWorld } from "../support/world";
import { addList, creators, logIn, notesIn, startWithList } from "./support";

async function expectAccessible({ page }) {
  await page.evaluate(axe.source);
  await page.mouse.move(0, 0);
  const { passes, violations } = await page.evaluate(() => window.axe.run());
  expect(passes.length).toBeGreaterThan(0);
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual(
    [],
  );
}

const hasFocus = (locator) => locator.and(locator.page().locator(":focus")).waitFor();

test("axe finds nothing in the panels, empty or filled", async () => {
  const world = await startWorld({ creators });
  const bench = await Workbench.visit(world.browser);
  await bench.page.getByText("还没有抓取记录").waitFor();
  await expectAccessible(bench);
  const few = creators.slice(0, 2);
  await world.ask("saveScan", scanOf(few, { keyword: "美妆", unfinished: "captcha" }));
  await addList(world, "春季", few);
  await bench.merge("美妆");
  await expectAccessible(bench);
  await bench.showTab("候选名单");
  await bench.box("备注").first().waitFor();
  await expectAccessible(bench);

  await logIn(world);
  for (const index of [0, 1]) await bench.row(index).getByRole("checkbox").check();
  for (const opener of [bench.button("资料").first(), bench.button("对比")]) {
    await opener.click();
    await bench.dialogLoaded();
    await expectAccessible(bench);
    await bench.page.keyboard.press("Escape");
    await hasFocus(opener);
  }
});

test("the keyboard goes down the notes, and keeps its place after a removal", async () => {
  const { bench } = await startWithList();
  const { keyboard } = bench.page;
  await bench.box("备注").first().fill("一");
  await bench.box("备注").first().dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await keyboard.insertText("号");
  await keyboard.press("Enter");
  await keyboard.insertText("二");
  await keyboard.press("ArrowDown");
  await keyboard.insertText("三");
  for (const key of ["ArrowUp", "Tab", "Enter"]) await keyboard.press(key);
  await expect.poll(() => notesIn(bench)).toEqual(["一号", "三", ""]);
  await hasFocus(bench.row(1).getByRole("checkbox"));

  await bench.page.getByRole("tab", { name: "候选名单" }).press("ArrowLeft");
  await hasFocus(bench.page.getByRole("tab", { name: "抓取记录", selected: true }));
});
