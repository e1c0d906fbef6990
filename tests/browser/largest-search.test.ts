import { expect, test } from "vitest";

import { makeCreators } from "~demo/site";

import { idsOf } from "./support/expected";
import { readSheet } from "./support/workbook";
import { startWorld } from "./support/world";

test(
  "10,000 creators reach Excel on a page that forbids blob workers",
  { timeout: 600_000 },
  async () => {
    const world = await startWorld({ creators: makeCreators(10_000) });
    const market = await world.open();
    const isBlocked = await market.page.evaluate(
      () =>
        new Promise(
          (resolve) =>
            (new Worker(URL.createObjectURL(new Blob([""]))).onerror = () => resolve(true)),
        ),
    );
    expect(isBlocked).toBe(true);

    await market.button("导出 Excel").click();
    await market.button("开始抓取").click();
    const download = await market.page.waitForEvent("download", { timeout: 550_000 });
    const { column } = await readSheet(download);
    expect(column(1)).toEqual(idsOf(world.creators));
    expect(new Set(column(14))).toEqual(new Set(["成功"]));
    await market.says("星图对一次搜索最多给出 10,000 位");
  },
);
