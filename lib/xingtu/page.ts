import { HEADERS, OWN, REPLACED, SELECTORS } from "./selectors";

const FILTER_TABLE_CELLS = 3;
/** More than a header alone, and less than a header with one row. */
const MIN_LIST_HEIGHT_PX = 90;

export function findAll(root: ParentNode, selector: string): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(selector)].filter(
    (element) => !element.closest(`[${OWN}]`),
  );
}

export function textNodesOf(element: Element): Text[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  return nodes;
}

/** Elements that the site hid by their size or place, which cannot be measured once we hide the list. */
const parked = new WeakSet<HTMLElement>();

export function isReplaced(element: Element): boolean {
  return element.closest(`[${REPLACED}]`) !== null;
}

/** Whether an element that we hid, or that is inside one, would show if we had not. */
function wouldShow(element: HTMLElement): boolean {
  if (parked.has(element) || getComputedStyle(element).visibility !== "visible") return false;
  for (let each: HTMLElement | null = element; each; each = each.parentElement) {
    const { display } = each.hasAttribute(REPLACED) ? each.style : getComputedStyle(each);
    if (display === "none" || each.hidden) return false;
  }
  return true;
}

/** The site keeps hidden twins of its list and pager. One that we hid ourselves still counts. */
export function isShown(element: HTMLElement): boolean {
  if (isReplaced(element)) return wouldShow(element);
  parked.delete(element);
  if (!element.checkVisibility({ checkVisibilityCSS: true })) return false;
  const { width, height, right, bottom } = element.getBoundingClientRect();
  const isParked = width === 0 || height === 0 || (right < -1000 && bottom > 0);
  if (isParked) parked.add(element);
  return !isParked;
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

export function readShownCount(): number | undefined {
  return Number(findShown(SELECTORS.resultCount)?.textContent.replace(/\D/g, "")) || undefined;
}

/** Twice: joined, for names in several pieces, and spaced, so that no figures run together. */
export function readPageText(): string {
  const pieces = textNodesOf(document.body).map(({ data }) => data);
  return [pieces.join(""), ...pieces].join(" ");
}

/** The site lays its filters out in a table too, with a title and the choices in each row. */
function isListTable(table: HTMLElement): boolean {
  return (
    table instanceof HTMLTableElement && (table.rows[0]?.cells.length ?? 0) > FILTER_TABLE_CELLS
  );
}

/** With no class to go by, the list is the first thing around its first heading that has a list's size. */
function findListByHeading(): Element | undefined {
  const labels = textNodesOf(document.body).filter(({ data }) => data.trim() === HEADERS.author);
  let list = labels.map((label) => label.parentElement).find((label) => label && isShown(label));
  while (list && (list.offsetHeight < MIN_LIST_HEIGHT_PX || list.offsetWidth < innerWidth / 2))
    list = list.parentElement;
  return list?.parentElement?.closest("body") ? list : undefined;
}

/** The node that the toolbar should precede when the grid is not recognised. */
export function findFallbackAnchor(): Element | undefined {
  const container = document.querySelector(SELECTORS.scroller) ?? document.body;
  const notOurs = `:not([${OWN}], script, style)`;
  return (
    findShown(SELECTORS.grid) ??
    findAll(container, "table").filter(isListTable).find(isShown) ??
    findShown(`${SELECTORS.resultsBar} ~ *`) ??
    findListByHeading() ??
    findShown(SELECTORS.emptyState) ??
    container.querySelector(`:scope > ${notOurs}`) ??
    undefined
  );
}
