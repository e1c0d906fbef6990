// @vitest-environment jsdom
import { act, cleanup, screen, within } from "@testing-library/react";
import { userEvent } from "@testing-library/user-event";
import { afterEach, beforeEach, expect, test, vi } from "vitest";

import { exportRows } from "~actions/export-rows";
import { Toolbar } from "~ui/toolbar/toolbar";
import { resetStores } from "~stores/create-store";
import { recordResults } from "~stores/creators";
import { currentScope, readCollection } from "~stores/market/collection";
import { useScan } from "~stores/market/scan";
import { commitDrafts, setThreshold, setTicks } from "~stores/view";
import { useMarketView } from "~stores/market/view";
import { renderIn } from "../../support/render";

import { creator, idOf, listPage } from "../../support/fixtures";

const actions = {
  apply: vi.fn(() => commitDrafts(useMarketView)),
  sortBy: vi.fn(),
  rankAll: vi.fn(),
  continueScan: vi.fn(),
};
const status = () => screen.getByRole("status").textContent;
const button = (name) => screen.queryByRole("button", { name });

beforeEach(() => {
  resetStores();
  renderIn(useMarketView, <Toolbar actions={actions} />);
});
afterEach(cleanup);

function gather(hasMore) {
  useScan.setState({
    isScanned: true,
    pages: new Map([
      [
        1,
        {
          ...listPage(
            1,
            [1, 2, 3].map((n) => creator(n)),
            hasMore,
          ),
          total: hasMore ? 40 : 3,
        },
      ],
    ]),
  });
  recordResults([
    [`30:${idOf(1)}`, { figures: { single: "0.5%-1%" }, at: 0 }],
    [`30:${idOf(2)}`, { figures: { single: "<0.02%" }, at: 0 }],
    [`30:${idOf(3)}`, { failure: "timeout" }],
  ]);
}

test("the selects offer the promised choices", async () => {
  const choices = (name) =>
    within(screen.getByRole("combobox", { name }))
      .getAllByRole("option")
      .map((option) => option.textContent);
  expect(choices("范围")).toEqual(["全部", "当前页", "前 5 页", "前 10 页", "自定义"]);
  expect(choices("排序")).toEqual([
    "默认顺序",
    "单视频看后搜率 从高到低",
    "单视频看后搜率 从低到高",
    "个人视频看后搜率 从高到低",
    "个人视频看后搜率 从低到高",
    "预估看后搜成本 从低到高",
  ]);
  await userEvent.selectOptions(
    screen.getByRole("combobox", { name: "排序" }),
    "个人视频看后搜率 从低到高",
  );
  expect(actions.sortBy).toHaveBeenCalledWith({ column: "personal", descending: false });
});

test("a bad threshold is described at its box until it is edited", async () => {
  const box = screen.getByRole("textbox", { name: "个人视频看后搜率 ≥" });
  await userEvent.type(box, "200{Enter}");
  expect(screen.getByRole("textbox", { description: "请输入 0 到 100 之间的数字" })).toBe(box);
  await userEvent.type(box, "{Backspace}");
  expect(box.getAttribute("aria-invalid")).toBe("false");
});

test("the status and the buttons count what an export would take", async () => {
  expect(["停止", "继续", "重试失败", "全部结果"].filter(button)).toEqual([]);
  act(() => gather(false));
  expect(status()).toContain("符合 3 位，已抓取 3 位，失败 1 位");
  expect(["停止", "继续", "重试失败", "全部结果"].filter(button)).toEqual(["重试失败", "全部结果"]);
  act(() => setThreshold(useMarketView, "single", 0));
  expect(status()).toContain("1 位获取失败的达人无法比较");
  expect(button("导出 CSV").textContent).toContain("共 2 位达人");
  act(() => setTicks(useMarketView, [idOf(2), idOf(3)], true));
  expect(button("提交批次").dataset.count).toBe("1");
  await userEvent.type(screen.getByRole("textbox", { name: "单视频看后搜率 ≥" }), ".5");
  expect(button("导出 CSV").textContent).toBe("导出 CSV");
});

test("a part of a range is never given as its totals without 未完成", async () => {
  act(() => gather(true));
  expect(status()).not.toContain("符合");
  act(() => useScan.setState({ stop: { cause: "pageTimeout", scope: currentScope() } }));
  expect(status()).toMatch(/^未完成：列表页加载超时.*符合 3 位/);
  await userEvent.click(button("继续"));
  expect(actions.continueScan).toHaveBeenCalledOnce();
});

test("一键排名 is the main button until the range is scanned", async () => {
  const main = () => [...document.querySelectorAll(".primary")];
  expect(main()).toEqual([button("一键排名")]);
  await userEvent.click(button("一键排名"));
  expect(actions.rankAll).toHaveBeenCalledOnce();
  act(() => gather(false));
  expect(main()).toEqual([button("导出 Excel")]);
});

test("a threshold that is typed is called not yet applied until it is", async () => {
  await userEvent.type(screen.getByRole("textbox", { name: "单视频看后搜率 ≥" }), "0.25");
  expect(status()).toContain("尚未应用");
  await userEvent.click(button("应用筛选"));
  expect(status()).not.toContain("尚未应用");
});

test.for([
  ["显示隐藏的勾选", /符合 3 位.*已勾选 2 位。/],
  ["取消勾选", /^符合 1 位(?!.*已勾选)/],
])(
  "ticks that a threshold hides are counted, and %s is a way out in 本页",
  async ([name, after]) => {
    act(() => {
      gather(false);
      setTicks(useMarketView, [idOf(2), idOf(3)], true);
      setThreshold(useMarketView, "single", 0.5);
    });
    expect(status()).toContain("已勾选 2 位，其中 2 位被筛选或范围隐藏");
    await userEvent.click(button(name));
    expect(status()).toMatch(after);
  },
);

test("显示隐藏的勾选 takes back the refusal that it answers", async () => {
  act(() => {
    gather(false);
    setTicks(useMarketView, [idOf(2)], true);
    setThreshold(useMarketView, "single", 0.5);
    exportRows(useMarketView, "csv", readCollection());
  });
  expect(status()).toContain("未生成");
  await userEvent.click(button("显示隐藏的勾选"));
  expect(status()).not.toContain("未生成");
});
