import { cellsOf, type Grid } from "~lib/xingtu/grid";

import { isCentred, missingLook } from "./look-alike";
import type { Declarations, Override } from "./style-overrides";

/** One added column: its heading, the text element inside that, and its body. */
export interface OwnColumn {
  heading: HTMLElement;
  label: HTMLElement;
  column: HTMLElement;
}

const SIDE_ROOM_PX = 26;

export function columnWidth({ label }: OwnColumn, grid: Grid): number {
  const fontSize = parseFloat(getComputedStyle(grid.actionLabel).fontSize);
  return Math.ceil((label.textContent?.length ?? 0) * fontSize) + SIDE_ROOM_PX;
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
  ];
}

/** Makes an added column look like the action column beside it. */
export function ownStyles(own: OwnColumn, grid: Grid): Override[] {
  const { heading, column } = own;
  const [model] = cellsOf(grid.actionColumn);
  const isCentre = isCentred(model ?? grid.actionHeader);
  const align = {
    "padding-inline": isCentre ? "0" : "12px 0",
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
    { element: column, within: " > *", style: cell },
    { element: column, within: " small", style: { font: "inherit", color: "#6b7280" } },
    { element: column, within: " button", style: button },
    { element: column, within: " button:focus-visible", style: { outline: "2px solid #d4144d" } },
  ];
}
