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
