// A header that is one flat row has no section to hold its last headings over their columns.
import type { Grid } from "~lib/xingtu/grid";

import { rectOf } from "./make-room";
import { fixedWidth } from "./own-styles";
import type { Override } from "./style-overrides";

function laidOutWith(element: HTMLElement): HTMLElement[] {
  return [...(element.parentElement?.children ?? [])].filter(
    (child): child is HTMLElement => rectOf(child).width > 0,
  );
}

/** The columns of the last section, from the right, each with its heading and width. */
function lastHeadings({ actionHeader, actionColumn }: Grid): [HTMLElement, number][] {
  const headings = laidOutWith(actionHeader).reverse();
  return laidOutWith(actionColumn)
    .reverse()
    .flatMap((column, index) => (headings[index] ? [[headings[index], rectOf(column).width]] : []));
}

function backgroundBehind(element: Element | null): string {
  if (!element) return "#fff";
  const { backgroundColor } = getComputedStyle(element);
  return backgroundColor === "rgba(0, 0, 0, 0)"
    ? backgroundBehind(element.parentElement)
    : backgroundColor;
}

function pin(element: HTMLElement, side: "left" | "right", offset: number): Override {
  const background = backgroundBehind(element);
  return {
    element,
    style: {
      position: "sticky",
      [side]: `${offset}px`,
      "z-index": "1",
      "background-color": background,
    },
  };
}

/** Keeps the headings from being squeezed to make room. */
export function sizeHeadings(grid: Grid): Override[] {
  return [
    ...laidOutWith(grid.actionHeader).map((element) => ({
      element,
      style: { "flex-shrink": "0" },
    })),
    ...lastHeadings(grid).map(([element, width]) => ({ element, style: fixedWidth(width) })),
  ];
}

export function pinHeadings(grid: Grid): Override[] {
  const { actionHeader, actionColumn, root } = grid;
  const row = actionHeader.parentElement;
  const { position, right } = getComputedStyle(actionHeader);
  const isSticky = position === "sticky";
  const isAligned = Math.abs(rectOf(actionHeader).right - rectOf(actionColumn).right) < 2;
  if (!row || (isAligned && !isSticky)) return [];

  let offset = isSticky ? parseFloat(right) || 0 : 0;
  const pins = lastHeadings(grid).map(([heading, width]) => {
    offset += width;
    return pin(heading, "right", offset - width);
  });
  if (isSticky) return pins;
  const clip = {
    element: row,
    style: { overflow: "hidden", "max-width": `${root.clientWidth}px` },
  };
  return [clip, pin(laidOutWith(actionHeader)[0] ?? actionHeader, "left", 0), ...pins];
}
