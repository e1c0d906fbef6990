import { OWN, REPLACED, SELECTORS } from "./selectors";

const FILTER_TABLE_CELLS = 3;

export function findAll(root: ParentNode, selector: string): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(selector)].filter(
    (element) => !element.closest(`[${OWN}]`),
  );
}

/** The site keeps hidden twins of its list and pager. One that we hid ourselves still counts. */
export function isShown(element: HTMLElement): boolean {
  if (element.closest(`[${REPLACED}]`)) return true;
  if (!element.checkVisibility({ checkVisibilityCSS: true })) return false;
  const { width, height, right, bottom } = element.getBoundingClientRect();
  const parkedOffScreen = right < -1000 && bottom > 0;
  return width > 0 && height > 0 && !parkedOffScreen;
}

export function findShown(selector: string): HTMLElement | undefined {
  return findAll(document, selector).find(isShown);
}

export function isCaptchaShown(): boolean {
  return findShown(SELECTORS.captcha) !== undefined;
}

export function isEmptyStateShown(): boolean {
  return findShown(SELECTORS.emptyState) !== undefined;
}

/** The site lays its filters out in a table too, with a title and the choices in each row. */
function isListTable(table: HTMLElement): boolean {
  return (
    table instanceof HTMLTableElement && (table.rows[0]?.cells.length ?? 0) > FILTER_TABLE_CELLS
  );
}

/** The node that the toolbar should precede when the grid is not recognised. */
export function findFallbackAnchor(): Element | undefined {
  const container = document.querySelector(SELECTORS.scroller) ?? document.body;
  const notOurs = `:not([${OWN}], script, style)`;
  return (
    findShown(SELECTORS.grid) ??
    findAll(container, "table").filter(isListTable).find(isShown) ??
    findShown(`${SELECTORS.resultsBar} ~ *`) ??
    findShown(SELECTORS.emptyState) ??
    container.querySelector(`:scope > ${notOurs}`) ??
    undefined
  );
}
