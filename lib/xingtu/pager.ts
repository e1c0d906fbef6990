import { findAll, findShown } from "./page";
import { OWN, SELECTORS } from "./selectors";

/** One use of the pager, and the page that it leads to. */
export interface Move {
  page: number;
  isJump: boolean;
  /** `hasBegun` tells whether the site has reacted, so that no request is made twice. */
  perform: (hasBegun: () => boolean) => Promise<void>;
}

export interface Pager {
  exists: () => boolean;
  activePage: () => number | undefined;
  /** The highest page that the pager offers. */
  lastPage: () => number | undefined;
  /** The best move towards a page, or `undefined` while the pager allows none. */
  planMove: (target: number, mayJump: boolean) => Move | undefined;
  /** When we last used it, on the page's clock. */
  lastMoveAt: () => number;
  /** When the user first pressed anything of the site's after that. */
  touchedAt: () => number | undefined;
  /** Reports any use of the pager that is not ours. */
  onUserMove: (listener: () => void, signal: AbortSignal) => void;
}

let isOurs = false;
let lastMoveAt = -Infinity;
let touchedAt: number | undefined;

function noteTouch({ target }: Event): void {
  if (!isOurs && target instanceof Element && !target.closest(`[${OWN}]`))
    touchedAt ??= performance.now();
}

function dispatch(element: HTMLElement, event: Event): void {
  isOurs = true;
  lastMoveAt = performance.now();
  touchedAt = undefined;
  // A listener that is there already is not added again.
  for (const type of ["click", "keydown", "change"]) window.addEventListener(type, noteTouch, true);
  element.dispatchEvent(event);
  isOurs = false;
}

function isEnabled(element: HTMLElement | null): element is HTMLElement {
  return element !== null && !element.matches(":disabled, .disabled, [aria-disabled=true]");
}

function clickMove(element: HTMLElement, page: number): Move {
  const click = new MouseEvent("click", { bubbles: true, cancelable: true });
  return { page, isJump: false, perform: async () => dispatch(element, click) };
}

/** Lets Vue react. A timer would do, but a hidden tab delays those by up to a minute. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

/** Types the number, presses Enter and leaves the box, stopping at whichever the site acts on. */
function jumpMove(input: HTMLInputElement, page: number): Move {
  const bubbles = true;
  const enter = { key: "Enter", code: "Enter", keyCode: 13, bubbles };
  const perform: Move["perform"] = async (hasBegun) => {
    input.value = String(page);
    for (const event of [
      new Event("input", { bubbles }),
      new Event("change", { bubbles }),
      ...["keydown", "keypress", "keyup"].map((type) => new KeyboardEvent(type, enter)),
      new FocusEvent("blur"),
      new FocusEvent("focusout", { bubbles }),
    ]) {
      if (hasBegun() || activePage() === page) return;
      dispatch(input, event);
      await nextTask();
    }
  };
  return { page, isJump: true, perform };
}

function activePage(): number | undefined {
  return (
    Number(findShown(SELECTORS.pager)?.querySelector(SELECTORS.activePage)?.textContent) ||
    undefined
  );
}

function lastPage(): number | undefined {
  const root = findShown(SELECTORS.pager);
  const numbers = root ? findAll(root, SELECTORS.pageNumber) : [];
  return Math.max(0, ...numbers.map((number) => Number(number.textContent) || 0)) || undefined;
}

function planMove(target: number, mayJump: boolean): Move | undefined {
  const root = findShown(SELECTORS.pager);
  const active = activePage();
  if (!root || active === undefined || active === target) return undefined;

  if (Math.abs(target - active) === 1) {
    const arrow = root.querySelector<HTMLElement>(
      target > active ? SELECTORS.nextPage : SELECTORS.previousPage,
    );
    if (arrow) return isEnabled(arrow) ? clickMove(arrow, target) : undefined;
  }
  const distance = (page: number): number => Math.abs(page - target);
  const [nearest] = findAll(root, SELECTORS.pageNumber)
    .filter(isEnabled)
    .map((number) => clickMove(number, Number(number.textContent)))
    .filter((move) => distance(move.page) < distance(active))
    .sort((a, b) => distance(a.page) - distance(b.page));
  if (nearest?.page === target) return nearest;
  const input = root.querySelector<HTMLInputElement>(SELECTORS.pageJump);
  return mayJump && input && isEnabled(input) ? jumpMove(input, target) : nearest;
}

function onUserMove(listener: () => void, signal: AbortSignal): void {
  const watch = (type: string, selector: string): void => {
    const handle = ({ target }: Event): void => {
      if (isOurs || !(target instanceof Element) || !target.closest(SELECTORS.pager)) return;
      if (target.closest(selector)) listener();
    };
    document.addEventListener(type, handle, { capture: true, signal });
  };
  watch("click", `${SELECTORS.previousPage}, ${SELECTORS.nextPage}, li:not(.active)`);
  watch("change", SELECTORS.pageJump);
}

export const sitePager: Pager = {
  exists: () => findShown(SELECTORS.pager) !== undefined,
  activePage,
  lastPage,
  planMove,
  lastMoveAt: () => lastMoveAt,
  touchedAt: () => touchedAt,
  onUserMove,
};
