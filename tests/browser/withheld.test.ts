import { expect, test } from "vitest";

import { faults, makeCreators } from "~demo/site";

import { expectOwnRates, expectWholeExport, exportCsv } from "./support/checks";
import { idsOf } from "./support/expected";
import { startWorld } from "./support/world";

test("a site that answers with nothing gives 未完成, and 继续 fills in the rest", async () => {
  const world = await startWorld({ creators: makeCreators(100), ratesDelayMs: 5 });
  const { site, creators } = world;
  site.intercept = ({ kind }) =>
    kind === "rates" && world.rates().length > 30 ? faults.empty() : undefined;
  const market = await world.open();
  await market.button("导出 CSV").click();
  await market.says(/未完成：星图暂时不返回数据.*「继续」/, 15_000);

  const part = await exportCsv(market);
  expect(part.name).toContain("未完成");
  expectOwnRates(part.rows, creators, ["成功", "未获取", "失败"]);
  site.intercept = undefined;
  await expectWholeExport(await market.download("继续"), creators);
});

test("a healthy site may refuse twenty creators in a row, and have no rates for the last", async () => {
  const creators = makeCreators(80).map((creator, index) =>
    index < 77 ? creator : { ...creator, single: undefined, personal: undefined },
  );
  const { site, open } = await startWorld({ creators, ratesDelayMs: 5 });
  const refused = idsOf(creators.slice(30, 50));
  site.intercept = ({ authorId }) => (refused.includes(authorId) ? faults.refused() : undefined);
  const { name, rows } = await exportCsv(await open());
  expect(name).not.toContain("未完成");
  expect(rows.map((row) => row["插件数据状态"])).toEqual(
    creators.map(({ id, single }) => (refused.includes(id) ? "失败" : single ? "成功" : "缺失")),
  );
});
