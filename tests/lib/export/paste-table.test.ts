// @vitest-environment jsdom
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";

import { buildPasteTable } from "~lib/export/paste-table";

import { idOf, row } from "../../support/fixtures";

const names = ["=1+1", "<b>粗</b>&amp;", '制\t表"符\n换行'];
const rows = names.map((name, index) =>
  row(index, { single: "0.5%-1%" }, name, { follower: "12" }),
);
const { text, html } = buildPasteTable(rows, ["id", "name", "followers", "single"]);
const expected = [
  ["达人ID", "达人名称", "粉丝数", "单视频看后搜率"],
  ...names.with(0, "'=1+1").map((name, index) => [idOf(index), name, "12", "0.5% - 1%"]),
];

test("the plain text keeps every value in its own cell", () => {
  expect(parse(text, { delimiter: "\t" })).toEqual(expected);
});

test("the HTML has the same cells, and marks ids but not counts as text", () => {
  const table = new DOMParser()
    .parseFromString(html.replace(/<br[^>]*>/g, "\n"), "text/html")
    .querySelector("table");
  expect([...table.rows].map(({ cells }) => [...cells].map((cell) => cell.textContent))).toEqual(
    expected,
  );
  const [id, , followers] = table.rows[1].cells;
  expect(id.getAttribute("style")).toBe('mso-number-format:"\\@"');
  expect(followers.getAttribute("style")).toBeNull();
});
