import { RATE_NAMES } from "~lib/rates/types";
import { columnHeader } from "~lib/results/columns";
import { cellsOf, type Grid } from "~lib/xingtu/grid";

import { addButtonStyles } from "./add-buttons";
import { isCentred, missingLook } from "./look-alike";
import { markStyle } from "./marks";
import type { Declarations, Override } from "./style-overrides";

/** One added column: its heading, the text element inside that, and its body. */
export interface OwnColumn {
  heading: HTMLElement;
  label: HTMLElement;
  column: HTMLElement;
}

/** The longest spelling that the site is known to use. A longer one wraps. */
const WIDEST_VALUE = "0.25% - 0.5%";
const INDENT_PX = 12;
const MAX_WIDTH_PX = 110;
const WRAPPED = { "white-space": "normal", "line-height": "1.25" };
const CELL = " > [data-sces-column]";

function textWidth(text: string, model: Element): number {
  const context = new OffscreenCanvas(0, 0).getContext("2d");
  if (!context) return MAX_WIDTH_PX;
  const { fontWeight, fontSize, fontFamily } = getComputedStyle(model);
  context.font = `${fontWeight} ${fontSize} ${fontFamily}`;
  return Math.ceil(context.measureText(text).width);
}

function valueWidth({ actionColumn }: Grid): number {
  return textWidth(WIDEST_VALUE, cellsOf(actionColumn)[0] ?? actionColumn);
}

/** The headings stay on one line only where that costs next to nothing. */
function headingsWrap({ actionLabel }: Grid): boolean {
  return RATE_NAMES.some(
    (name) => textWidth(columnHeader(name), actionLabel) + INDENT_PX > MAX_WIDTH_PX,
  );
}

export function columnWidth({ label }: OwnColumn, grid: Grid): number {
  const heading = headingsWrap(grid) ? 0 : textWidth(label.textContent, grid.actionLabel);
  return Math.min(MAX_WIDTH_PX, Math.max(valueWidth(grid) + 4, heading) + INDENT_PX);
}

export function fixedWidth(width: number): Declarations {
  const px = `${width}px`;
  return { "box-sizing": "border-box", flex: "none", width: px, "min-width": px, "max-width": px };
}

function headingStyles({ heading, label }: OwnColumn, grid: Grid, align: Declarations): Override[] {
  const bare = { width: "auto", "min-width": "0", "padding-inline": "0" };
  const look = missingLook(heading, grid.actionHeader, ["background-color"]);
  const isNested = label !== heading;
  return [
    { element: heading, style: { ...look, "white-space": "nowrap", ...(isNested ? {} : align) } },
    { element: heading, within: " *", style: bare },
    { element: label, style: missingLook(label, grid.actionLabel) },
    // The site may draw the background and the line on an inner element, which must then fill the heading.
    ...(isNested
      ? [
          { element: heading, style: { "padding-inline": "0" } },
          {
            element: heading,
            within: " > *",
            style: { ...align, "box-sizing": "border-box", width: "100%" },
          },
        ]
      : []),
    ...(headingsWrap(grid) ? [{ element: label, style: WRAPPED }] : []),
  ];
}

/** Makes an added column look like the action column beside it. */
export function ownStyles(own: OwnColumn, grid: Grid): Override[] {
  const { heading, column } = own;
  const [model] = cellsOf(grid.actionColumn);
  const isCentre = isCentred(model ?? grid.actionHeader);
  const align = {
    "padding-inline": isCentre ? "0" : `${INDENT_PX}px 0`,
    "justify-content": isCentre ? "center" : "flex-start",
    "text-align": isCentre ? "center" : "left",
  };
  const frame = {
    ...fixedWidth(columnWidth(own, grid)),
    position: "relative",
    inset: "auto",
    "box-shadow": "none",
  };
  const look =
    model && column.firstElementChild ? missingLook(column.firstElementChild, model) : {};
  const cell = {
    ...look,
    ...align,
    display: "flex",
    "flex-direction": "row",
    "align-items": "center",
    "box-sizing": "border-box",
    width: "auto",
    "min-width": "0",
    "min-height": "0",
    "padding-block": "0",
    overflow: "hidden",
    "overflow-wrap": "anywhere",
    "white-space": "normal",
    "font-variant-numeric": "tabular-nums",
  };
  const [left, shift] = isCentre ? ["50%", "-50%"] : [`${INDENT_PX}px`, "none"];
  const button = {
    all: "unset",
    color: "#c9302c",
    cursor: "pointer",
    "text-decoration": "underline dotted",
    "text-underline-offset": "3px",
  };
  return [
    { element: heading, style: frame },
    ...headingStyles(own, grid, align),
    { element: column, style: frame },
    { element: column, within: CELL, style: cell },
    markStyle(column, left, shift),
    { element: column, within: " small", style: { font: "inherit", color: "#6b7280" } },
    { element: column, within: " button", style: button },
    { element: column, within: " button:focus-visible", style: { outline: "2px solid #d4144d" } },
    ...addButtonStyles(column, left, shift),
  ];
}
