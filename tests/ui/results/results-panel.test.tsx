// @vitest-environment jsdom
import { act, cleanup, fireEvent, screen } from "@testing-library/react";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { copyText } from "~lib/export/clipboard";
import { useBatch } from "~stores/batch";
import { resetStores } from "~stores/create-store";
import { rankingOf } from "~stores/ranking";
import { useStatus } from "~stores/status";
import {
  changeCriteria,
  clearCriteria,
  commitDrafts,
  setDraft,
  setTicks,
  createView,
} from "~stores/view";
import { CopyButtons } from "~ui/results/copy-buttons";
import { NarrowingControls } from "~ui/results/narrowing-controls";
import { ResultsPanel } from "~ui/results/results-panel";
import { describeTotals } from "~ui/results/status-text";

import { idOf, row } from "../../support/fixtures";
import { renderIn } from "../../support/render";

const view = createView();

vi.mock("~lib/export/clipboard");
vi.spyOn(HTMLElement.prototype, "offsetHeight", "get").mockReturnValue(600);
Element.prototype.scrollIntoView = vi.fn();
beforeEach(resetStores);
afterEach(cleanup);

const rows = ["甲", "乙", "丙"].map((name, index) =>
  row(index, { single: `${index + 1}%` }, name, index < 2 ? { follower: `${index + 1}0000` } : {}),
);
const set = { rows, unfinished: undefined };
const names = () =>
  [...document.querySelectorAll("tbody .name a")].map((link) => link.textContent).join("");
const show = (shown) =>
  renderIn(
    view,
    <>
      <NarrowingControls />
      <ResultsPanel set={shown} tools={<CopyButtons set={shown} />} />
    </>,
  );
const type = (label, value) =>
  fireEvent.change(screen.getByLabelText(label), { target: { value } });

test("a limit narrows the table and the export at once, and a bad one blocks the export", () => {
  show(set);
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
  show(set);
  fireEvent.click(screen.getByLabelText("排除已提交"));
  act(() => useBatch.setState({ submittedIds: new Set([idOf(0)]) }));
  expect(names()).toBe("乙丙");
});

test.for([
  ["搜索达人名称", "yi", "乙"],
  ["粉丝数 ≥", "2wan", "2万"],
])("pinyin being composed in %s changes nothing until it is chosen", ([label, pinyin, chosen]) => {
  show(set);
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
  fireEvent.pointerMove(body);
  rerender(filling(2));
  expect(names()).toBe("甲乙");
  act(() => changeCriteria(view, { thresholds: { single: 0 } }));
  expect(names()).toBe("乙甲");
  rerender(<ResultsPanel set={set} />);
  expect(names()).toBe("乙甲丙");
  screen.getByText("鼠标移开后重新排序。");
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

test.for([
  ["a threshold that is only typed", () => act(() => setDraft(view, "single", "2")), [1, 2]],
  ["the name search", () => type("搜索达人名称", " 丙"), [2]],
  ["性别", () => type("性别", "female"), [0]],
])(
  "with %s, the count, the table, both copies and an export take the same rows",
  async ([, narrow, kept]) => {
    const shown = {
      rows: rows.with(0, { ...rows[0], creator: { ...rows[0].creator, gender: "female" } }),
    };
    show(shown);
    narrow();
    for (const name of ["复制 ID", "复制表格"]) {
      await act(async () => screen.getByRole("button", { name }).click());
      expect(copyText.mock.lastCall[0].match(/^\d{19}/gm)).toEqual(kept.map(idOf));
    }
    screen.getByText(`共 ${kept.length} 位`);
    expect(names()).toBe(kept.map((index) => "甲乙丙"[index]).join(""));
    expect(rankingOf(view, shown).chosen).toHaveLength(kept.length);
  },
);

test("ticks add up their prices, once for a creator who has two rows, and never take none as 0", () => {
  const priced = (one, price) => ({ ...one, creator: { ...one.creator, price } });
  const again = { ...rows[0], creator: { ...rows[0].creator, key: "another line" } };
  show({ rows: [priced(rows[0], 12_000), priced(rows[1], undefined), priced(again, 12_000)] });
  fireEvent.click(screen.getByLabelText("勾选 乙"));
  screen.getByText("已勾选 1 位，都没有报价");
  fireEvent.click(screen.getByLabelText("全选"));
  screen.getByText("已勾选 2 位，合计 12,000 元（1 位无报价）");
  type("报价 ≤", "2万");
  screen.getByText("未隐藏的勾选 1 位，合计 12,000 元");
});

test("a creator's repeated rows stay apart through any sort", () => {
  show({ rows: [rows[0], rows[1], { ...rows[0] }, rows[2], { ...rows[1] }] });
  for (const [descending, order] of [
    [true, "丙乙乙甲甲"],
    [false, "甲甲乙乙丙"],
  ]) {
    act(() => changeCriteria(view, { sort: { column: "single", descending } }));
    expect(names()).toBe(order);
  }
});

test("a box that is being typed in keeps its place and the caret when a row comes above it", () => {
  const cell = ({ creator }) => <input type="text" aria-label={`备注${creator.name}`} />;
  const own = [{ id: "note", header: "备注", width: 99, cell }];
  const panel = (shown) => <ResultsPanel set={{ rows: shown }} ownColumns={own} />;
  const { rerender } = renderIn(view, panel(rows.slice(1)));
  const box = screen.getByLabelText("备注乙");
  act(() => box.focus());
  rerender(panel(rows));
  expect([names(), document.activeElement]).toEqual(["乙丙甲", box]);
  act(() => box.blur());
  expect(names()).toBe("甲乙丙");
  expect(screen.getByLabelText("备注乙")).toBe(box);
});

test("a row that is set aside is taken only when it is ticked", () => {
  const shown = { rows: [rows[0], { ...rows[1], terms: { stage: "dropped" } }] };
  expect(rankingOf(view, shown).chosen).toEqual([rows[0]]);
  setTicks(view, [idOf(1)], true);
  expect(rankingOf(view, shown).chosen).toEqual([shown.rows[1]]);
});

test("columns stand where they ask to, and 来源 last", () => {
  const column = (id, more) => ({
    id,
    header: id,
    kind: "count",
    width: 9,
    value: () => 1,
    ...more,
  });
  const columns = [
    column("末"),
    column("价后", { after: "price" }),
    column("隐", { isExportOnly: true }),
    column("画"),
  ];
  const cell = () => "x";
  const own = [column("右", { after: "end", cell }), column("画", { cell })];
  renderIn(view, <ResultsPanel set={{ rows, columns, extraColumn: "source" }} ownColumns={own} />);
  const headers = screen.getAllByRole("columnheader").map((header) => header.textContent);
  expect(headers.join()).toMatch(/^,达人名称,画,单视频.*报价,价后,粉丝数.*达人ID,末,右,来源$/);
  fireEvent.click(screen.getByRole("button", { name: "画" }));
  expect(view.getState().criteria.sort).toEqual({ column: "画", descending: true });
});

test("creators who are searched for and ticked one by one are all taken", () => {
  show(set);
  for (const name of "甲丙") {
    type("搜索达人名称", name);
    fireEvent.click(screen.getByLabelText(`勾选 ${name}`));
  }
  expect(rankingOf(view, set)).toMatchObject({ chosen: [rows[0], rows[2]], hiddenTicks: 0 });
});

test.for(["复制 ID", "复制表格"])(
  "%s calls rows a part while some have no answer yet",
  async (name) => {
    vi.mocked(copyText).mockResolvedValue(true);
    show({ rows, isComplete: false });
    await act(async () => screen.getByRole("button", { name }).click());
    expect(useStatus.getState().notice.text).toContain("未完成");
  },
);
