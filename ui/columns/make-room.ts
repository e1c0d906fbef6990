import { OWN } from "~lib/xingtu/selectors";

import { fixedWidth } from "./own-styles";
import type { Override } from "./style-overrides";

/** A part of the grid wider than this share of it is a whole row, not a section. */
const SECTION_SHARE = 0.75;
const MIN_MIDDLE_PX = 80;

/** The header or the body, measured before the columns are added. */
export interface Band {
  anchor: HTMLElement;
  right: number;
  /** The anchor's ancestors that must grow, innermost first, with their widths. */
  holders: [HTMLElement, number][];
  /** The outermost of them, or the anchor itself where there is none. */
  section: HTMLElement;
  middle: HTMLElement | undefined;
  overlap: number;
  tracks: Map<HTMLElement, number[]>;
}

export function rectOf(element: Element): DOMRect {
  return element.getBoundingClientRect();
}

function siteChildren(parent: Element | null): HTMLElement[] {
  return [...(parent?.children ?? [])].filter(
    (child): child is HTMLElement =>
      child instanceof HTMLElement && !child.hasAttribute(OWN) && rectOf(child).width > 0,
  );
}

export function measureBand(anchor: HTMLElement, top: HTMLElement, root: HTMLElement): Band {
  const holders: Band["holders"] = [];
  const tracks: Band["tracks"] = new Map();
  for (let parent = anchor.parentElement; parent; parent = parent.parentElement) {
    const { display, gridTemplateColumns } = getComputedStyle(parent);
    if (display.includes("grid"))
      tracks.set(parent, gridTemplateColumns.split(" ").map(parseFloat));
    if (parent === top || rectOf(parent).width > root.clientWidth * SECTION_SHARE) break;
    holders.push([parent, rectOf(parent).width]);
  }
  const section = holders.at(-1)?.[0] ?? anchor;
  const siblings = siteChildren(section.parentElement);
  const middle = section === anchor ? undefined : siblings[siblings.indexOf(section) - 1];
  const overlap = middle ? Math.max(0, rectOf(middle).right - rectOf(section).left) : 0;
  return { anchor, right: rectOf(anchor).right, holders, section, middle, overlap, tracks };
}

/** Widens whatever holds the action column, whether it is sized by content, pixels or tracks. */
export function widen({ anchor, holders, tracks, middle }: Band, widths: number[]): Override[] {
  const added = widths.reduce((sum, width) => sum + width, 0);
  const templates = [...tracks].map(([element, sizes]) => {
    const template = siteChildren(element).map((child, index) => {
      const size = sizes[index] ?? rectOf(child).width;
      if (child === anchor) return [...widths, size].map((width) => `${width}px`).join(" ");
      if (child === middle) return `minmax(0, ${size}px)`;
      return `${child.contains(anchor) ? size + added : size}px`;
    });
    return { element, style: { "grid-template-columns": template.join(" ") } };
  });
  return [
    ...holders.map(([element, width]) => ({ element, style: fixedWidth(width + added) })),
    ...templates,
  ];
}

/** Where the wider section pushes 操作 out or covers the middle columns, those scroll instead. */
export function narrowMiddle(
  band: Band,
  root: HTMLElement,
  overflow: "auto" | "hidden",
): Override[] {
  const { anchor, section, middle, right, overlap } = band;
  if (!middle) return [];
  const pushedOut =
    rectOf(anchor).right - Math.max(right, Math.min(rectOf(root).right, innerWidth));
  const isSticky = getComputedStyle(section).position === "sticky";
  const covered = isSticky ? 0 : rectOf(middle).right - rectOf(section).left - overlap;
  const excess = Math.max(pushedOut, covered);
  // A middle section that gave way by itself may be spilling its columns over the new ones.
  const spills =
    getComputedStyle(middle).overflowX === "visible" && middle.scrollWidth > middle.clientWidth + 1;
  if (excess < 1 && !spills) return [];
  const width = Math.max(MIN_MIDDLE_PX, rectOf(middle).width - Math.max(0, excess));
  return [
    { element: middle, style: { ...fixedWidth(width), overflow: `${overflow} hidden` } },
    { element: middle, within: " > *", style: { "flex-shrink": "0" } },
  ];
}
