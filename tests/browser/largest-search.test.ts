import { expect, test } from "vitest";

import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site";
import { readListRequest } from "~lib/xingtu/list-api";
import { LIST_PATH } from "~lib/xingtu/routes";

import { idsOf } from "./support/expected";
import { readSheet } from "./support/workbook";
import { startWorld } from "./support/world";

test("10,000 creators reach Excel on a page that forbids blob workers", async () => {
  const world = await startWorld({ creators: makeCreators(10_000) });
  const asked = world.browser.context.waitForEvent("request", (sent) =>
    sent.url().includes(LIST_PATH),
  );
  const market = await world.open();
  const { searchKey } = readListRequest((await asked).postData());
  await world.ask("saveScan", { ...scanOf(world.creators), searchKey });
  await market.page.reload();
  await market.says("星图对一次搜索最多给出 10,000 位");
  const isBlocked = await market.page.evaluate(
    () =>
      new Promise(
        (resolve) =>
          (new Worker(URL.createObjectURL(new Blob([""]))).onerror = () => resolve(true)),
      ),
  );
  expect(isBlocked).toBe(true);

  const { column } = await readSheet(await market.download("导出 Excel"));
  expect(column(1)).toEqual(idsOf(world.creators));
  expect(new Set(column(14))).toEqual(new Set(["成功"]));
  expect(world.pagesAsked()).toEqual([1, 1]);
});
