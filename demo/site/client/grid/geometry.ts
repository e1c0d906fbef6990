import { hashOf } from "../../data/random";
import type { Row } from "../row";
import { isSavedLayout, switches } from "../switches";
import { widthOf, type Column, type Section } from "./columns";

export type Style = Record<string, string>;

export interface Geometry {
  wrapper: Style;
  section(section: Section): Style;
}

/** The inline styles of the layout in use. Vue writes them again on every render. */
export function geometryOf(sections: Section[], availableWidth: number): Geometry {
  const [left = 0, , right = 0] = sections.map(({ columns }) => widthOf(columns));
  const widths = { left, middle: Math.max(0, availableWidth - left - right), right };
  return {
    wrapper:
      switches.layout === "grid"
        ? { gridTemplateColumns: `${left}px minmax(0, 1fr) ${right}px` }
        : {},
    section: ({ place }): Style =>
      switches.layout === "fixed" ? { width: `${widths[place]}px` } : {},
  };
}

export function columnStyle({ width }: Column): Style {
  return { [isSavedLayout ? "minWidth" : "width"]: `${width}px` };
}

export function rowStyle({ id }: Row): Style {
  return switches.rowHeights === "uneven" ? { height: `${64 + (hashOf(id) % 5) * 11}px` } : {};
}
