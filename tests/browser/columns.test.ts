import { expect, test } from "vitest";

import { MARKET_URL, PROVIDER_MARKET_URL } from "~demo/drive/market";
import { faults, makeCreators } from "~demo/site";

import { expectColumns, expectWholeExport, exportCsv, readCells } from "./support/checks";
import { bestFirst, idsOf } from "./support/expected";
import { expectLinedUp, markedIds } from "./support/layout";
import { startWorld, stopWorker } from "./support/world";

test("shows each status, and a failed row retries on a click", async () => {
  const creators = makeCreators(6);
  Object.assign(creators[0], { single: 0.0015, personal: "0.02 - 0.1%" });
  Object.assign(creators[1], { single: "较高", personal: undefined });
  Object.assign(creators[2], { single: "-", personal: "-" });
  const world = await startWorld({ creators });
  world.site.intercept = ({ authorId }) => {
    if (authorId === creators[3].id) return faults.serverError();
    return authorId === creators[4].id ? { hang: true } : undefined;
  };
  const { page } = await world.visit();
  const cells = async (column) =>
    (await readCells(page, column)).slice(0, 5).map(({ status, text }) => `${status} ${text}`);
  await expect
    .poll(() => cells("single"))
    .toEqual([
      "success 0.15%",
      "missing 较高",
      "missing 暂无数据",
      "failed 加载失败",
      "loading 加载中...",
    ]);
  expect((await cells("personal")).slice(0, 2)).toEqual([
    "success 0.02% - 0.1%",
    "missing 暂无数据",
  ]);

  const button = (index) =>
    page.locator(`[data-sces-column=single][data-sces-author-id="${creators[index].id}"] button`);
  expect(await button(4).getAttribute("title")).toBe("请求超时");
  expect(await button(3).getAttribute("title")).toBe("星图服务器出错");
  world.site.intercept = undefined;
  await button(3).click();
  await expect
    .poll(async () => (await readCells(page)).slice(3, 5).map(({ status }) => status))
    .toEqual(["success", "failed"]);
});

test("no frame shows a value beside another creator, however late the replies", async () => {
  const world = await startWorld({ switches: { racing: "first-sent" }, ratesDelayMs: 150 });
  const market = await world.visit();
  await market.toolbar.waitFor();
  await market.page.evaluate(() => {
    window.wrongFrames = 0;
    const check = () => {
      document.querySelectorAll("[data-sces-column=single]").forEach(({ dataset }, index) => {
        if (dataset.scesAuthorId && dataset.scesAuthorId !== window.standIn.shown.ids[index])
          window.wrongFrames++;
      });
      requestAnimationFrame(check);
    };
    check();
  });
  for (const number of [2, 3, 1, 3, 2]) await market.turnTo(number);
  await expectColumns(market.page, world.creators.slice(20, 40));
  expect(await market.page.evaluate(() => window.wrongFrames)).toBe(0);
  expect(world.rates().filter(({ authorId }) => authorId.startsWith("60"))).toEqual([]);
});

test("two lists that cannot be told apart give 加载失败, not a guess", async () => {
  const twins = (seed) =>
    makeCreators(3, seed).map((creator, index) => ({
      ...creator,
      name: `同名${index}`,
      attributes: {},
    }));
  const world = await startWorld({
    creators: twins(1),
    switches: { racing: "last-sent", columnSet: "custom" },
  });
  const market = await world.open();
  await market.says("无法确认部分达人");
  expect((await readCells(market.page)).map(({ text }) => text)).toEqual(Array(3).fill("加载失败"));
  await market.button("导出 CSV").click();
  await market.says("没有可以抓取的达人列表");
});

test("a malformed entry costs its own fields only", async () => {
  const creators = makeCreators(5);
  creators[1].rawEntry = null;
  creators[2].attributes = { ...creators[2].attributes, tags_relation: "{oops", follower: "many" };
  creators[3].rawEntry = { star_id: creators[3].id, attribute_datas: 7 };
  const market = await (await startWorld({ creators })).open();
  expect((await readCells(market.page)).map(({ status }) => status)).toEqual([
    "success",
    "failed",
    "success",
    "success",
    "success",
  ]);
  const { rows, ids } = await exportCsv(market);
  expect(ids).toEqual(idsOf(creators).with(1, ""));
  expect(rows[2]).toMatchObject({
    达人名称: creators[2].name,
    达人类型: "",
    粉丝数: "",
    插件数据状态: "成功",
  });
  expect(rows[1]["插件数据状态"]).toBe("失败");
});

test("answers are shared across tabs and workers, until the popup clears them", async () => {
  const world = await startWorld({ ratesDelayMs: 100 });
  const [first] = await Promise.all([world.open(), world.open()]);
  expect(world.rates()).toHaveLength(20);
  await first.page.waitForTimeout(500);
  await stopWorker(first.page);
  await expectColumns(
    (await world.open("https://xingtu.cn/ad/creator/market/?from=menu")).page,
    world.creators.slice(0, 20),
  );
  expect(world.rates()).toHaveLength(20);

  const popup = await world.popup();
  await popup.button("清除缓存和扫描记录").click();
  await popup.button("确认清除").click();
  await popup.page.getByText("已清除").waitFor();
  await world.open();
  expect(world.rates()).toHaveLength(40);
});

test("the providers' market has the columns, and adds to a shortlist and marks who is on one", async () => {
  const world = await startWorld({ creators: makeCreators(8) });
  const { creators } = world;
  const market = await world.open(PROVIDER_MARKET_URL);
  const { page } = market;
  await market.apply();
  await market.button("全部结果").click();
  const chosen = [creators[1], creators[4]];
  for (const { name } of chosen)
    await market.table.getByRole("row").filter({ hasText: name }).getByRole("checkbox").check();
  await market.button("加入名单").click();
  await market.dialog.getByLabel("名单名称").fill("备选");
  await market.button("加入").click();
  await market.button("本页").click();
  await expect.poll(() => markedIds(page)).toEqual(idsOf(chosen));

  await market.choose("排序", "单视频看后搜率 从高到低");
  await expectColumns(page, bestFirst(creators));
  expect(await markedIds(page)).toEqual(idsOf(chosen));
  await expectLinedUp(page);

  const added = creators[6];
  const button = market.button(`把 ${added.name} 加入名单`);
  const cell = page.locator(`[data-sces-column=personal][data-sces-author-id="${added.id}"]`);
  async function isUnderValue() {
    const [own, row, value] = await Promise.all(
      [button, cell, cell.locator("> *")].map((part) => part.boundingBox()),
    );
    return own.y >= value.y + value.height && own.y + own.height <= row.y + row.height;
  }
  expect(await isUnderValue()).toBe(true);
  await button.press("Enter");
  expect(await market.box("名单名称").inputValue()).toBe("备选");
  await page.keyboard.press("Enter");
  await expect
    .poll(() => markedIds(page))
    .toEqual(expect.arrayContaining(idsOf([...chosen, added])));
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(".content-cell { max-height: 40px !important; min-height: 0 !important }");
    document.adoptedStyleSheets.push(sheet);
  });
  expect((await cell.boundingBox()).height).toBe(40);
  await market.choose("排序", "默认顺序");
  await expect.poll(isUnderValue).toBe(true);
  await market.apply("100");
  await expect.poll(() => markedIds(page)).toEqual([]);
});

test("leaves the live market, the page's globals and an idle page alone", async () => {
  const world = await startWorld();
  const market = await world.visit(`${MARKET_URL}/live`);
  const { page } = market;
  await page.waitForFunction(() => window.standIn.shown.page === 1);
  await page.waitForTimeout(600);
  expect(await page.locator("[data-sces-own]").count()).toBe(0);
  expect(world.rates()).toEqual([]);
  expect(
    await page.evaluate(() =>
      Object.keys(window).filter((name) => name.length < 3 || /^(define|parcel)/.test(name)),
    ),
  ).toEqual([]);

  await page.getByRole("link", { name: "达人广场" }).first().click();
  await expectColumns(page, world.creators.slice(0, 20));
  await page.waitForTimeout(1000);
  const writes = await page.evaluate(async () => {
    let count = 0;
    const observer = new MutationObserver((records) => (count += records.length));
    const roots = [
      document,
      ...[...document.querySelectorAll("[data-sces-own]")].flatMap((node) => node.shadowRoot ?? []),
    ];
    for (const root of roots)
      observer.observe(root, {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
    await new Promise((resolve) => setTimeout(resolve, 1200));
    return count;
  });
  expect(writes).toBe(0);
});

test("with every row below the fold, racing lists are still told apart", async () => {
  const switches = { contents: "late", racing: "first-sent" };
  const world = await startWorld({ switches, launch: { viewport: { width: 1280, height: 240 } } });
  const market = await world.visit();
  await market.page.waitForSelector("[data-sces-status=loading]", { state: "attached" });
  await market.page.waitForTimeout(1500);
  expect(world.rates().length).toBe(0);
  const download = market.page.waitForEvent("download");
  // A real click would scroll the rows into view.
  await market.button("导出 CSV").dispatchEvent("click");
  await expectWholeExport(await download, world.creators);
});
