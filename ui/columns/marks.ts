import { t } from "~lib/text";

import type { Declarations, Override } from "./style-overrides";

export const CHIP_HEIGHT_PX = 16;
/** From the middle of a cell to the foot of its value. */
const HALF_LINE_PX = 12;

/** For a small label or button under a cell's value. */
export function chipStyle(left: string, shift: string): Declarations {
  return {
    position: "absolute",
    left,
    translate: shift,
    padding: "0 5px",
    "border-radius": "4px",
    "font-size": "11px",
    "line-height": `${CHIP_HEIGHT_PX}px`,
    "white-space": "nowrap",
  };
}

export function topUnderValue({ offsetTop, offsetHeight: height }: HTMLElement): number {
  return offsetTop + Math.min(height / 2 + HALF_LINE_PX, height - CHIP_HEIGHT_PX);
}

export function markStyle(column: HTMLElement, left: string, shift: string): Override {
  const style = { ...chipStyle(left, shift), background: "#fff0f4", color: "#d4144d" };
  return { element: column, within: " > mark", style };
}

/** Writes 已入选 under these cells' values. It is no part of a cell, whose text stays the rate alone. */
export function drawMarks(column: HTMLElement, cells: HTMLElement[]): void {
  const tops = cells
    .filter(({ offsetHeight }) => offsetHeight > 0)
    .map((cell) => `${topUnderValue(cell)}px`);
  const marks = [...column.querySelectorAll("mark")];
  for (const extra of marks.splice(tops.length)) extra.remove();
  tops.forEach((top, index) => {
    const mark = marks[index] ?? column.appendChild(document.createElement("mark"));
    if (!mark.textContent) mark.textContent = t("shortlistedMark");
    if (mark.style.top !== top) mark.style.top = top;
  });
}
