import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";

import { Workbench } from "~demo/drive/workbench";

import { exportCsv } from "../support/checks";
import { idsOf } from "../support/expected";
import { addList, creators, fillDisk, notesIn, startWithList } from "./support";

const remove = (bench, index) => bench.row(index).getByRole("button", { name: "移出" }).click();

function priced(creator, price, plays, single) {
  const attributes = { ...creator.attributes, price_20_60: price, expected_play_num: plays };
  return { ...creator, attributes, single };
}

test("a list has totals and notes, and a removal is undone with its note and its place", async () => {
  const listed = [
    priced(creators[0], "1000", "100000", "0.25%-0.5%"),
    priced(creators[1], "2500", "200000", "0.5%-1%"),
    priced(creators[2], undefined, "300000", undefined),
  ];
  const { bench } = await startWithList(listed);
  expect(await bench.summary.textContent()).toMatch(
    /3 位.*¥3,500.*1,250 - 2,500 次.*1 位缺报价，未计入.*1 位缺数据，未计入/,
  );
  await bench.box("备注").nth(1).pressSequentially("=ask price");
  await remove(bench, 1);
  await bench.summary.getByText("¥1,000").waitFor();
  await bench.button("撤销").click();
  await bench.says("已撤销");
  await bench.page.reload();
  const { ids, rows } = await exportCsv(bench);
  expect(ids).toEqual(idsOf(listed));
  expect(Object.entries(rows[1])[31]).toEqual(["备注", "'=ask price"]);
});

test("two tabs that edit one list lose neither edit", async () => {
  const { world, bench } = await startWithList();
  const other = await Workbench.visit(world.browser, "候选名单");
  await other.table.waitFor();
  await Promise.all([
    bench.box("备注").nth(0).pressSequentially("first tab"),
    other.box("备注").nth(1).pressSequentially("second tab"),
  ]);
  await Promise.all([remove(other, 3), addList(world, "春季", [creators[9]])]);
  for (const tab of [bench, other])
    await expect.poll(() => notesIn(tab)).toEqual(["first tab", "second tab", "", ""]);
  expect((await exportCsv(bench)).ids).toEqual(idsOf([...creators.slice(0, 3), creators[9]]));
});

test("a note that could not be stored is said, stays in its box, and is stored later", async () => {
  const { world, bench } = await startWithList();
  const freeDisk = await fillDisk(world.browser.context.serviceWorkers().at(-1));
  await bench.box("备注").first().fill("档期已满");
  await bench.says("有 1 条备注没有存下");
  expect(await readFile(await (await bench.download("备份")).path(), "utf8")).toContain("档期已满");
  await freeDisk();
  await bench.button("再存一次").click();
  const other = await Workbench.visit(world.browser, "候选名单");
  await expect.poll(() => notesIn(other)).toEqual(["档期已满", "", "", ""]);
});

test("a backup merges in and loses nothing, and a bad file changes nothing", async () => {
  const { world, bench } = await startWithList();
  const restore = (buffer) =>
    bench.page
      .getByLabel("恢复", { exact: true })
      .setInputFiles({ name: "名单.json", mimeType: "application/json", buffer });
  await bench.box("备注").first().fill("旧备注");
  const backup = await readFile(await (await bench.download("备份")).path());
  await bench.box("备注").first().fill("新备注");
  await remove(bench, 3);
  await addList(world, "春季", [creators[9]]);

  await restore(backup.subarray(0, -200));
  await bench.says("备份文件已损坏或不完整。现有名单没有任何改动");
  await restore(Buffer.from('{"lists":[]}'));
  await bench.says("这不是本插件的备份文件");
  await expect.poll(() => notesIn(bench)).toEqual(["新备注", "", "", ""]);

  await restore(backup);
  await bench.says("新增 0 个名单、1 位达人，3 位原本就有");
  await expect.poll(() => notesIn(bench)).toEqual(["新备注 ｜ 旧备注", "", "", "", ""]);

  await bench.button("删除名单").click();
  await bench.dialog.getByText("「春季」里有 5 位达人").waitFor();
  await bench.button("确定删除").click();
  await bench.page.getByText("还没有候选名单").waitFor();
  await restore(backup);
  await expect.poll(() => notesIn(bench)).toEqual(["旧备注", "", "", ""]);
});

test("the market page marks who is on a list and tells it a new price, and clearing saved data spares it", async () => {
  const { world, bench } = await startWithList(creators.slice(0, 2));
  await world.ask("clearSavedData");
  world.site.change(creators[1].id, { price: 9901 });
  const { page } = await world.open();
  const marks = () => page.getByText("已入选").filter({ visible: true }).count();
  await expect.poll(marks).toBe(2);
  await bench.page.bringToFront();
  await bench.row(1).getByText("9,901").first().waitFor();
  await addList(world, "春季", [creators[1]], Date.now() - 60_000);
  expect((await exportCsv(bench)).rows[1]["21-60s报价"]).toBe("9901");
  await remove(bench, 0);
  await expect.poll(marks).toBe(1);
});
