import { expect } from "vitest";

function findMisfits() {
  const grid = document.querySelector("[data-sces-column]").closest(".base-author-list");
  const box = (element) => element.getBoundingClientRect();
  const isNear = (a, b) => Math.abs(a - b) <= 1;
  const heading = (text) =>
    [
      ...grid.querySelectorAll(
        ".sticky-header :is(.header-cell, .content-column, .title-item, .head-cell)",
      ),
    ].find((element) => element.innerText.replace(/\s/g, "") === text);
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
    if (title.scrollWidth > title.clientWidth || title.scrollHeight > title.clientHeight)
      misfits.push(`${text} is cut off`);
  }
  for (const [left, right] of [
    [price, single],
    [single, personal],
    [personal, action],
  ]) {
    if (!isNear(box(left).right, box(right).left))
      misfits.push("a gap or an overlap between columns");
  }
  if (box(single).width + box(personal).width > 220) misfits.push("the columns are too wide");
  for (const cell of grid.querySelectorAll("[data-sces-column]")) {
    if (cell.firstElementChild.getClientRects().length > 1) misfits.push("a value wraps");
  }
  if (box(action).right > Math.min(innerWidth, box(grid).right) + 1)
    misfits.push("操作 is pushed out");
  for (const column of columns) {
    [...column.querySelectorAll(".content-cell")].forEach((cell, index) => {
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
  const { y, height } = await cell.boundingBox();
  const button = await page.getByRole("button", { name: "下单" }).first().boundingBox();
  const point = [button.x + button.width / 2, y + height / 2];
  await page.waitForFunction(
    ([left, top]) => document.elementFromPoint(left, top)?.matches("button"),
    point,
  );
  await page.mouse.click(...point);
  return page.locator("#last-action").textContent();
}

/** The creators whose added cell holds a mark 已入选 clear of its value. */
export function markedIds(page) {
  return page
    .locator(".base-author-list")
    .getByText("已入选", { exact: true })
    .evaluateAll((marks) =>
      marks.map((mark) => {
        const { top, bottom } = mark.getBoundingClientRect();
        const cell = [...document.querySelectorAll("[data-sces-column=single]")].find(
          (each) =>
            each.firstElementChild.getBoundingClientRect().bottom <= top &&
            each.getBoundingClientRect().bottom >= bottom,
        );
        return cell?.dataset.scesAuthorId;
      }),
    );
}
