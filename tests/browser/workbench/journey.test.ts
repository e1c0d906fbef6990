import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";
import { makeCreators } from "~demo/site";

import { expectOwnRates, exportCsv } from "../support/checks";
import { idsOf } from "../support/expected";
import { startWorld } from "../support/world";
import { signIn, startServices, temporaryFolder } from "./support";

const all = makeCreators(70).map((creator) => ({ ...creator, single: "0.1%-0.25%" }));
/** By cost, cheapest first: one from the last page of each search. */
const cheapest = [all[65], all[42]];
for (const [index, creator] of cheapest.entries()) {
  creator.single = "0.5%-1%";
  creator.attributes.prospective_20_60_cpm = `${index + 1}`;
}
const site = { creators: all, searches: { 美妆: all.slice(0, 45), 护肤: all.slice(44) } };

test("two scans outlive a restart, and their cheapest are shortlisted, exported and submitted", async () => {
  const launch = { profileDir: temporaryFolder() };
  const before = await startWorld({ ...site, launch });
  const scanning = await before.open();
  for (const [keyword, { length }] of Object.entries(site.searches)) {
    await scanning.search(keyword);
    await scanning.apply("0.1");
    await scanning.says(`已抓取 ${length} 位`);
  }
  const saved = await Workbench.visit(before.browser);
  await expect.poll(() => saved.scans.filter({ hasText: "完整" }).count()).toBe(2);
  await before.browser.close();

  const world = await startWorld({ ...site, launch });
  const { api, team } = await startServices(world);
  await signIn(world, team);
  const bench = await Workbench.visit(world.browser);
  await bench.merge("美妆", "护肤");
  await bench.says("已抓取 70 位");
  await bench.choose("排序", "预估看后搜成本 从低到高");
  await bench.shortlist("618", [0, 1]);
  await bench.showTab("候选名单");
  await bench.box("备注").first().fill("先问档期");
  const { ids, rows } = await exportCsv(bench);
  expect(ids).toEqual(idsOf(cheapest));
  expectOwnRates(rows, all);
  expect(rows[0]).toMatchObject({ 预估看后搜成本: "0.10 - 0.20", 备注: "先问档期" });
  await bench.submit("618 第一批");
  await bench.says("批次提交成功");
  expect(api.posts).toMatchObject([{ authors: ids.map((authorId) => ({ authorId })) }]);
  expect(world.site.requests).toEqual([]);

  const market = await world.open();
  await market.search("美妆");
  await market.apply("0.1");
  await market.says("已抓取 45 位");
  expect(world.pagesAsked().filter((page) => page > 1)).toEqual([]);
});
