// @vitest-environment jsdom
import { act, cleanup, fireEvent, screen } from "@testing-library/react";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { useBatch } from "~stores/batch";
import { resetStores } from "~stores/create-store";
import { rankingOf } from "~stores/ranking";
import { changeCriteria, clearCriteria, commitDrafts, createView } from "~stores/view";
import { ResultsPanel } from "~ui/results/results-panel";
import { describeTotals } from "~ui/results/status-text";

import { idOf, row } from "../../support/fixtures";
import { renderIn } from "../../support/render";

const view = createView();

vi.spyOn(HTMLElement.prototype, "offsetHeight", "get").mockReturnValue(600);
beforeEach(resetStores);
afterEach(cleanup);

const rows = ["甲", "乙", "丙"].map((name, index) =>
  row(index, { single: `${index + 1}%` }, name, index < 2 ? { follower: `${index + 1}0000` } : {}),
);
const set = { rows, unfinished: undefined };
const names = () =>
  [...document.querySelectorAll("tbody .name a")].map((link) => link.textContent).join("");
const type = (label, value) =>
  fireEvent.change(screen.getByLabelText(label), { target: { value } });

test("a limit narrows the table and the export at once, and a bad one blocks the export", () => {
  renderIn(view, <ResultsPanel set={set} />);
  type("粉丝数 ≥", "1.5万");
  expect(names()).toBe("乙");
  expect(rankingOf(view, set).chosen).toEqual([rows[1]]);
  expect(describeTotals(view, set)).toMatch(/粉丝数 ≥ 15,000.*1 位缺少/);
  type("粉丝数 ≥", "很多");
  expect(screen.getByLabelText("粉丝数 ≥").getAttribute("aria-invalid")).toBe("true");
  act(() => expect(commitDrafts(view)).toBe(false));
  act(() => clearCriteria(view));
  expect([names(), screen.getByLabelText("粉丝数 ≥").value]).toEqual(["甲乙丙", ""]);
});

test("排除已提交 follows the batches that are sent later", () => {
  renderIn(view, <ResultsPanel set={set} />);
  fireEvent.click(screen.getByLabelText("排除已提交"));
  act(() => useBatch.setState({ submittedIds: new Set([idOf(0)]) }));
  expect(names()).toBe("乙丙");
});

test.for([
  ["搜索达人名称", "yi", "乙"],
  ["粉丝数 ≥", "2wan", "2万"],
])("pinyin being composed in %s changes nothing until it is chosen", ([label, pinyin, chosen]) => {
  renderIn(view, <ResultsPanel set={set} />);
  const box = screen.getByLabelText(label);
  fireEvent.compositionStart(box);
  type(label, pinyin);
  expect([names(), box.value, box.getAttribute("aria-invalid")]).toEqual([
    "甲乙丙",
    pinyin,
    "false",
  ]);
  type(label, chosen);
  fireEvent.compositionEnd(box);
  expect([names(), box.value]).toEqual(["乙", chosen]);
});

test("rows hold still under the pointer while the set fills, unless the user sorts", () => {
  changeCriteria(view, { sort: { column: "single", descending: true } });
  const filling = (count) => (
    <ResultsPanel set={{ ...set, rows: rows.slice(0, count), isFilling: true }} />
  );
  const { rerender } = renderIn(view, filling(1));
  screen.getByText(/还不是最终结果/);
  const body = document.querySelector("tbody");
  fireEvent.pointerEnter(body);
  rerender(filling(2));
  expect(names()).toBe("甲乙");
  act(() => changeCriteria(view, { thresholds: { single: 0 } }));
  expect(names()).toBe("乙甲");
  rerender(<ResultsPanel set={set} />);
  expect(names()).toBe("乙甲丙");
  fireEvent.pointerLeave(body);
  expect(names()).toBe("丙乙甲");
});

test("a set's last column, a caller's own and a line's problem are shown", () => {
  const lost = { ...rows[0], source: "露营", rates: { status: "failed", cause: "notFound" } };
  const own = [{ id: "remove", header: "操作", width: 60, cell: () => "移出" }];
  renderIn(
    view,
    <ResultsPanel set={{ ...set, rows: [lost], extraColumn: "source" }} ownColumns={own} />,
  );
  expect(document.querySelector("tbody").textContent).toMatch(/^甲移出未找到.*露营$/);
});
