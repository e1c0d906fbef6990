import { onAbort } from "~lib/util/abort";

import { isPending, type ListFeed } from "./list-feed";
import { DRAW_GRACE_MS, STALLED_MS, type Screen, type ScreenReader } from "./screen";
import { ID_ATTRIBUTES, OWN, SELECTORS } from "./selectors";

const WATCHED = [
  SELECTORS.grid,
  SELECTORS.pager,
  SELECTORS.emptyState,
  SELECTORS.captcha,
  `[${OWN}]`,
].join();
const ATTRIBUTES = [
  "class",
  "style",
  "hidden",
  "disabled",
  "aria-disabled",
  "href",
  "src",
  ...ID_ATTRIBUTES,
];

function holdsWatched(node: Node): boolean {
  return node instanceof Element && (node.matches(WATCHED) || node.querySelector(WATCHED) !== null);
}

function matters({ type, target, addedNodes, removedNodes }: MutationRecord): boolean {
  if ((target instanceof Element ? target : target.parentElement)?.closest(WATCHED)) return true;
  return (type === "attributes" ? [target] : [...addedNodes, ...removedNodes]).some(holdsWatched);
}

/**
 * Reads the screen whenever it may have changed. It does so in a microtask, so that the browser
 * never paints the site's new rows beside the old values. Gives a way to ask for a reading.
 */
export function watchScreen(
  feed: ListFeed,
  reader: ScreenReader,
  listener: (screen: Screen) => void,
  signal: AbortSignal,
): () => void {
  let isQueued = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let measured: Element | undefined;

  function request(): void {
    if (!isQueued) queueMicrotask(read);
    isQueued = true;
  }

  function read(): void {
    isQueued = false;
    if (signal.aborted) return;
    const screen = reader.read(feed.calls);
    listener(screen);
    // What the listener drew is no news.
    mutations.takeRecords();

    const root = typeof screen.grid === "string" ? undefined : screen.grid.root;
    if (root !== measured) {
      sizes.disconnect();
      if (root) sizes.observe(root);
      measured = root;
    }
    clearTimeout(timer);
    if (!screen.isSettled) timer = setTimeout(request, untilSettled());
  }

  function untilSettled(): number {
    const times = feed.calls.map((call) =>
      isPending(call) ? call.startedAt + STALLED_MS : (call.endedAt ?? 0) + DRAW_GRACE_MS,
    );
    return Math.max(...times) - performance.now() + 1;
  }

  const mutations = new MutationObserver((records) => records.some(matters) && request());
  // Resizing the grid from inside the observer would raise an error in the site's page.
  const sizes = new ResizeObserver(() => requestAnimationFrame(request));
  const observed = {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ATTRIBUTES,
  };
  mutations.observe(document.documentElement, observed);
  const unsubscribe = feed.changes.subscribe(request);
  onAbort(signal, () => {
    mutations.disconnect();
    sizes.disconnect();
    unsubscribe();
    clearTimeout(timer);
  });
  request();
  return request;
}
