import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { makeCreators } from "~demo/site";

import { expectWholeExport, exportCsv, readCsv } from "./support/checks";
import { idsOf } from "./support/expected";
import { startWorld } from "./support/world";

test("pages that overlap are exported as 未完成, and 继续 adds whoever is new", async () => {
  const world = await startWorld({ creators: makeCreators(100) });
  const { creators } = world;
  world.site.intercept = ({ kind, page }) =>
    kind === "list" && page > 2
      ? { creators: creators.slice(page * 20 - 27, page * 20 - 7) }
      : undefined;
  const market = await world.open();
  const part = await exportCsv(market);
  expect([part.name, part.ids.length]).toEqual([expect.stringContaining("未完成"), 93]);
  await market.says(/未完成.*100 位.*93 位/);

  world.site.intercept = undefined;
  const whole = await readCsv(await market.download("继续"));
  expect(whole.name).not.toContain("未完成");
  expect(whole.ids).toEqual(idsOf(creators));
});

test("a shortfall too small for 未完成 is said with both numbers, here and in the workbench", async () => {
  const world = await startWorld({ creators: makeCreators(40) });
  const creators = world.creators.slice(18, 38);
  world.site.intercept = ({ page }) => (page === 2 ? { creators } : undefined);
  const market = await world.open();
  expect((await exportCsv(market)).name).not.toContain("未完成");
  await market.says(/40 位.*38 位/);
  const bench = await Workbench.visit(world.browser);
  await bench.scans.getByRole("button", { name: "打开" }).click();
  await bench.says(/40 位.*38 位/);
});

test("a looser filter with the same first page is another search", async () => {
  const creators = makeCreators(100);
  const world = await startWorld({ creators });
  const market = await world.open();
  await market.siteFilter("只看精选");
  await expectWholeExport(await market.download("导出 CSV"), creators.slice(0, 30));
  await market.siteFilter("所有达人");
  await expect.poll(() => market.status.innerText()).not.toContain("已抓取 30 位");
  await expectWholeExport(await market.download("导出 CSV"), creators);
});

test("has_more on the pager's last page does not keep a scan unfinished", async () => {
  const world = await startWorld({ creators: makeCreators(50) });
  world.site.intercept = ({ kind }) => (kind === "list" ? { hasMore: true } : undefined);
  await expectWholeExport(await (await world.open()).download("导出 CSV"), world.creators);
  expect(world.pagesAsked()).toEqual([1, 2, 3, 1]);
});

test("with a pager that is not recognised, the user turns the pages and the export follows", async () => {
  const world = await startWorld({ switches: { pager: "unknown" } });
  const market = await world.open();
  await market.button("导出 CSV").click();
  await market.says(/未完成：未识别到分页器.*手动翻页.*第 2 页/);
  await market.turnTo(3);
  await market.says("已读取 2 页");
  const download = market.page.waitForEvent("download");
  await market.turnTo(2);
  await expectWholeExport(await download, world.creators);
});
