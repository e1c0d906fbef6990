import axe from "axe-core";
import { expect, test } from "vitest";

import { faults } from "~demo/site";

import { startTeam } from "./support/team";

async function violations(page, selector) {
  await page.evaluate(axe.source);
  await page.mouse.move(0, 0);
  const result = await page.evaluate((context) => window.axe.run(context), selector);
  expect(result.passes.length).toBeGreaterThan(0);
  return result.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test("axe finds nothing in the toolbar, columns, table, dialogs, popup and welcome page", async () => {
  const { world, popup, creators } = await startTeam({ useOrganizations: true });
  world.site.intercept = ({ authorId }) =>
    authorId === creators[1].id ? faults.html() : undefined;
  const market = await world.open();
  const check = async () => expect(await violations(market.page, "[data-sces-own]")).toEqual([]);
  await market.apply("abc");
  await check();
  await market.apply("");
  await market.button("全部结果").click();
  await check();
  for (const opener of ["诊断", "提交批次"]) {
    await market.button(opener).click();
    await market.dialog.waitFor();
    await check();
    await market.page.keyboard.press("Escape");
  }
  await market.submit("无障碍");
  await popup.page.getByText("无障碍").waitFor();
  expect(await violations(popup.page, "html")).toEqual([]);
  await popup.page.goto(`chrome-extension://${world.browser.extensionId}/tabs/welcome.html`);
  await popup.page.getByText("请先刷新一次").waitFor();
  expect(await violations(popup.page, "html")).toEqual([]);
});
