import { t } from "~lib/text";
import type { Creator } from "~lib/xingtu/creator";

import { CHIP_HEIGHT_PX, chipStyle, topUnderValue } from "./marks";
import { setAttribute, type Override } from "./style-overrides";

const LOWEST_ROW_PX = 52;
const GROUP = "data-sces-add";
const BUTTON = ` > [${GROUP}] > button`;

export function addButtonStyles(column: HTMLElement, left: string, shift: string): Override[] {
  const quiet = {
    background: "none",
    color: "#6b7280",
    cursor: "pointer",
    "text-decoration": "none",
  };
  const active = { background: "#fff0f4", color: "#d4144d" };
  const rules: Omit<Override, "element">[] = [
    { within: ` > [${GROUP}]`, style: { display: "contents" } },
    {
      within: BUTTON,
      style: { ...chipStyle(left, shift), ...quiet, "box-shadow": "inset 0 0 0 1px #dcdfe6" },
    },
    { within: `${BUTTON}:is(:hover, :focus-visible)`, style: active },
    // The column's own text stays the rates alone.
    { within: `${BUTTON}::before`, style: { content: JSON.stringify(t("addFromList")) } },
  ];
  return rules.map((rule) => ({ element: column, ...rule }));
}

/** The creator whom this element adds to a shortlist, if it is one of these buttons. */
export function addedBy(button: HTMLElement): string | undefined {
  return button.dataset.scesAdds;
}

/** Too low for a button under a value that stands in the middle. */
function isLow({ style }: HTMLElement): boolean {
  return parseFloat(style.height) < LOWEST_ROW_PX && !style.paddingBottom;
}

/** Puts a button under each cell's value, in the order of the screen. It is no part of the cell. */
export function drawAddButtons(column: HTMLElement, rows: [HTMLElement, Creator][]): void {
  const group = column.querySelector(`:scope > [${GROUP}]`) ?? document.createElement("div");
  if (column.lastElementChild !== group) column.appendChild(group).setAttribute(GROUP, "");
  for (const cell of rows.map(([cell]) => cell).filter(isLow))
    cell.style.setProperty("padding-bottom", `${CHIP_HEIGHT_PX}px`, "important");
  const placed = rows
    .filter(([cell, { id }]) => id && cell.offsetHeight > 0)
    .map(([cell, creator]) => ({ top: topUnderValue(cell), creator }))
    .sort((a, b) => a.top - b.top);
  const buttons = [...group.querySelectorAll("button")];
  for (const extra of buttons.splice(placed.length)) extra.remove();
  placed.forEach(({ top, creator: { id, name } }, index) => {
    const button = buttons[index] ?? group.appendChild(document.createElement("button"));
    setAttribute(button, "type", "button");
    setAttribute(button, "data-sces-adds", id);
    setAttribute(button, "aria-label", t("addFromListName", { name }));
    if (button.style.top !== `${top}px`) button.style.setProperty("top", `${top}px`, "important");
  });
}
