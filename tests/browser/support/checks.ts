import { readFile } from "node:fs/promises";
import { parse } from "csv-parse/sync";
import { expect } from "vitest";

import { idsOf, shownAs } from "./expected";

export async function readCsv(download) {
  const rows = parse(await readFile(await download.path()), { bom: true, columns: true });
  return { name: download.suggestedFilename(), rows, ids: rows.map((row) => row["达人ID"]) };
}

export async function exportCsv(market) {
  return readCsv(await market.download("导出 CSV"));
}

/** Every row is the right creator's, with their own rates or, if allowed, with none. */
export function expectOwnRates(rows, creators, statuses = ["成功"]) {
  for (const row of rows) {
    const creator = creators.find(({ id }) => id === row["达人ID"]);
    const isAnswered = ["成功", "缺失"].includes(row["插件数据状态"]);
    expect(statuses).toContain(row["插件数据状态"]);
    expect([row["达人名称"], row["单视频看后搜率"], row["个人视频看后搜率"]]).toEqual([
      creator.name,
      isAnswered ? shownAs(creator.single) : "",
      isAnswered ? shownAs(creator.personal) : "",
    ]);
  }
}

export async function expectWholeExport(download, creators) {
  const { name, rows, ids } = await readCsv(download);
  expect(name).not.toContain("未完成");
  expect(ids).toEqual(idsOf(creators));
  expectOwnRates(rows, creators);
}

/** The added cells that are displayed, from top to bottom. */
export function readCells(page, column = "single") {
  return page.$$eval(`[data-sces-column=${column}]`, (cells) =>
    cells
      .filter((cell) => cell.offsetHeight > 0)
      .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
      .map((cell) => ({
        id: cell.dataset.scesAuthorId,
        status: cell.dataset.scesStatus,
        text: cell.textContent,
      })),
  );
}

export async function expectColumns(page, creators) {
  for (const column of ["single", "personal"]) {
    await expect
      .poll(async () => (await readCells(page, column)).map(({ id, text }) => [id, text]))
      .toEqual(creators.map((creator) => [creator.id, shownAs(creator[column]) || "暂无数据"]));
  }
}

export function shownPage(page) {
  return page.evaluate(() => window.standIn.shown.page);
}

function findMisfits() {
  const grid = document.querySelector("[data-sces-column]").closest(".base-author-list");
  const box = (element) => element.getBoundingClientRect();
  const isNear = (a, b) => Math.abs(a - b) <= 1;
  const heading = (text) =>
    [...grid.querySelectorAll(".sticky-header :is(.content-column, .title-item, .head-cell)")].find(
      (element) => element.textContent.trim() === text,
    );
  const columns = [
    ...grid.querySelectorAll(".section-wrapper:not(.sticky-header) .content-column"),
  ];
  const [price, single, personal, action] = columns.slice(-4);
  const misfits = [];

  for (const [column, text] of [
    [single, "单视频看后搜率"],
    [personal, "个人视频看后搜率"],
    [action, "操作"],
  ]) {
    const title = heading(text);
    if (!isNear(box(title).left, box(column).left)) misfits.push(`${text} is not over its column`);
    if (!isNear(box(title).height, box(heading("达人信息")).height))
      misfits.push(`${text} has another height`);
    if (title.scrollWidth > title.clientWidth) misfits.push(`${text} is cut off`);
  }
  for (const [left, right] of [
    [price, single],
    [single, personal],
    [personal, action],
  ]) {
    if (!isNear(box(left).right, box(right).left))
      misfits.push("a gap or an overlap between columns");
  }
  if (box(action).right > Math.min(innerWidth, box(grid).right) + 1)
    misfits.push("操作 is pushed out");
  for (const column of columns) {
    [...column.children].forEach((cell, index) => {
      const [own, model] = [box(cell), box(action.children[index])];
      if (!isNear(own.top, model.top) || !isNear(own.height, model.height))
        misfits.push(`row ${index} is out of line`);
    });
  }
  return [...new Set(misfits)];
}

export async function expectLinedUp(page) {
  await expect.poll(() => page.evaluate(findMisfits), { timeout: 5000 }).toEqual([]);
}

/** Presses the site's own button that is level with the creator's added cell. */
export async function orderBeside(page, id) {
  const cell = page.locator(`[data-sces-column=personal][data-sces-author-id="${id}"]`);
  await cell.evaluate((element) => element.scrollIntoView({ block: "center" }));
  const { x, y, width, height } = await cell.boundingBox();
  const point = [x + width + 40, y + height / 2];
  await page.waitForFunction(
    ([left, top]) => document.elementFromPoint(left, top)?.matches("button"),
    point,
  );
  await page.mouse.click(...point);
  return page.locator("#last-action").textContent();
}
