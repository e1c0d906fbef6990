import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";

import { describeFindings, replayIn } from "~demo/drive/replay";
import { makeCreators, readBundle } from "~demo/site";

import { expectColumns, readCells } from "./support/checks";
import { expectLinedUp } from "./support/layout";
import { startWorld } from "./support/world";

const SAME = "read as they were when the file was saved";

async function saveBundle(market) {
  await market.button("诊断").click();
  const [download] = await Promise.all([
    market.page.waitForEvent("download"),
    market.button("导出诊断包").click(),
  ]);
  await market.dialog.getByText("已把诊断包交给浏览器下载").waitFor();
  await market.page.keyboard.press("Escape");
  return download.path();
}

async function replay(world, path) {
  const bundle = readBundle(path);
  world.site.reset({ replay: bundle });
  const findings = await replayIn(world.browser.context, bundle);
  return { ...findings, bundle, summary: describeFindings(bundle, findings) };
}

test.for([
  {
    nickname: "wrapped",
    rowIdentity: "link",
    racing: "first-sent",
    ids: "number",
    hiddenTwin: true,
  },
  { nickname: "shortened", racing: "last-sent", ratesEndpoint: "seed" },
])("a file taken under %j gives nobody away, and replays", async (switches) => {
  const found = makeCreators(50, 2);
  const world = await startWorld({ searches: { "secretword 露营装备": found }, switches });
  const market = await world.open();
  await market.search("secretword 露营装备");
  await market.turnTo(2);
  await expectColumns(market.page, found.slice(20, 40));
  const path = await saveBundle(market);
  await expectLinedUp(market.page);

  const text = readFileSync(path, "utf8");
  const cookies = await world.browser.context.cookies();
  const secrets = [
    ...["secretword", "露营装备", "示例", "https://"],
    ...cookies.flatMap(({ name, value }) => [name, value]),
    ...[...world.creators, ...found].flatMap(({ id, name, attributes }) => [
      ...[id, name, name.slice(-3), attributes.city, attributes.province].filter(Boolean),
      ...JSON.parse(attributes.content_theme_labels_180d ?? "[]"),
    ]),
  ];
  expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
  for (const kept of [
    "达人信息",
    "21-60s报价",
    "base-author-list",
    "nick_name",
    "avg_search_after_view_rate",
  ])
    expect(text).toContain(kept);

  const { market: replayed, bundle, report, summary } = await replay(world, path);
  // A random figure may equal somebody else's, so each is compared with its own original.
  const shownIds = (await readCells(replayed.page)).map(({ id }) => id);
  const entries = bundle.lists.flatMap(({ response }) =>
    response ? JSON.parse(response.text).authors : [],
  );
  found.slice(20, 40).forEach(({ attributes }, index) => {
    const fields = entries
      .map((entry) => entry.attribute_datas)
      .find(({ id }) => id === shownIds[index]);
    for (const key of ["follower", "expected_play_num"].filter((each) => attributes[each])) {
      expect(fields[key]).toHaveLength(attributes[key].length);
      expect(fields[key]).not.toBe(attributes[key]);
    }
  });
  expect(report).toMatchObject({ grid: { rows: 20, uncertainRows: 0 }, pager: { activePage: 2 } });
  expect(summary).toContain(SAME);
  await expectLinedUp(replayed.page);
  const cells = await readCells(replayed.page);
  // The recorded replies are the last of this page's, and must find their own rows again.
  const recorded = cells.flatMap(({ id }, index) =>
    bundle.rates.some(({ authorId }) => authorId === id) ? [index] : [],
  );
  expect(recorded.length).toBeGreaterThan(3);
  const original = await readCells(market.page);
  for (const index of recorded) expect(cells[index].text).toBe(original[index].text);
});

test("a changed site replays with its fault, and with its headings", async () => {
  const world = await startWorld({ switches: { redesign: "no-action-header", pager: "unknown" } });
  const market = await world.visit();
  await market.says("未找到「操作」列");
  const heading = await market.page.locator(".header-cell").last().innerText();
  const { market: replayed, checks, summary } = await replay(world, await saveBundle(market));
  expect(checks).toMatchObject({
    列表表格: "未识别：没有找到「操作」列",
    分页器: "未识别：没有找到分页器",
  });
  expect(summary).toContain(SAME);
  expect(await replayed.page.locator(".header-cell").last().innerText()).toBe(heading);
});

test("the command replays a file saved while 全部结果 hid the list", async () => {
  const world = await startWorld({ creators: makeCreators(12) });
  const market = await world.open();
  await market.apply("0.1");
  await market.button("全部结果").click();
  const path = await saveBundle(market);
  expect(await market.page.locator(".base-author-list:visible").count()).toBe(0);

  const command = ["--import", "tsx", "scripts/replay.ts", path, "--no-build"];
  const { stdout } = await promisify(execFile)(process.execPath, command);
  expect(stdout).toContain("列表表格: 已识别，12 行，其中 0 行无法确认");
  expect(stdout).toContain(SAME);
});
