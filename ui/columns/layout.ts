import { sameItems } from "~lib/util/memoize";
import { cellsOf, type Grid } from "~lib/xingtu/grid";

import { pinHeadings, sizeHeadings } from "./flat-header";
import { measureBand, narrowMiddle, widen } from "./make-room";
import { columnWidth, ownStyles, type OwnColumn } from "./own-styles";
import { StyleOverrides, type Override } from "./style-overrides";

/** All that the fit depends on. The site sets its widths inline, and changes them with the window. */
function signatureOf(grid: Grid, own: OwnColumn[]): unknown[] {
  const bands = [grid.header, grid.body].flatMap((band) => [band, ...band.children]);
  const inline = bands.map((element) => element.getAttribute("style")).join();
  const hasRows = cellsOf(grid.actionColumn).length > 0;
  return [own, grid.root.clientWidth, grid.columns.length, hasRows, inline, ...bands];
}

/** Fits the added columns into a grid whose widths and positioning are known only by measuring. */
export class Layout {
  private readonly overrides = new StyleOverrides("data-sces-layout");
  private signature: unknown[] = [];
  private scrolling = new AbortController();

  fit(grid: Grid, own: OwnColumn[]): void {
    if (sameItems(this.signature, signatureOf(grid, own))) return;
    const rules: Override[] = [];
    const add = (more: Override[]): void => {
      rules.push(...more);
      this.overrides.apply(rules);
    };

    const ownElements = own.flatMap(({ heading, column }) => [heading, column]);
    this.overrides.apply([]);
    // Inline, to outrank the rules that order the rows.
    for (const { style } of ownElements) style.setProperty("display", "none", "important");
    const body = measureBand(grid.actionColumn, grid.body, grid.root);
    const header = measureBand(grid.actionHeader, grid.header, grid.root);
    for (const { style } of ownElements) style.removeProperty("display");
    const widths = own.map((column) => columnWidth(column, grid));
    add([
      ...own.flatMap((column) => ownStyles(column, grid)),
      ...widen(body, widths),
      ...widen(header, widths),
    ]);
    add([...narrowMiddle(body, grid.root, "auto"), ...narrowMiddle(header, grid.root, "hidden")]);
    if (header.holders.length === 0) {
      add(sizeHeadings(grid));
      add(pinHeadings(grid));
    }

    this.followScroll(body.middle, header.middle ?? grid.actionHeader.parentElement);
    this.signature = signatureOf(grid, own);
  }

  clear(): void {
    this.overrides.apply([]);
    this.scrolling.abort();
    this.signature = [];
  }

  /** A middle section that scrolls only because of us has no handler of the site's to move its header. */
  private followScroll(leader: HTMLElement | undefined, follower: HTMLElement | null): void {
    this.scrolling.abort();
    this.scrolling = new AbortController();
    if (!leader || !follower) return;
    const follow = (): void => void (follower.scrollLeft = leader.scrollLeft);
    leader.addEventListener("scroll", follow, { signal: this.scrolling.signal });
  }
}
