import { useStatus } from "~stores/status";

const TALLEST_HEADER_PX = 200;
const PROBE_STEP_PX = 4;

/** How much of the host's top lies under something of the site's, such as a sticky header. */
function coveredHeight(host: HTMLElement): number {
  const { top, left, width } = host.getBoundingClientRect();
  for (let depth = 0; depth < TALLEST_HEADER_PX; depth += PROBE_STEP_PX)
    if (document.elementFromPoint(left + width / 2, top + depth + 1) === host) return depth;
  return 0;
}

function bringToTop(host: HTMLElement): void {
  const scrollBelow = (margin: number): void => {
    host.style.scrollMarginTop = `${margin}px`;
    host.scrollIntoView({ block: "start", behavior: "instant" });
  };
  host.style.height = "100vh";
  scrollBelow(0);
  scrollBelow(coveredHeight(host));
  host.style.height = `calc(100vh - ${Math.max(0, Math.floor(host.getBoundingClientRect().top))}px)`;
}

/** Gives the host the window, below the site's header. The function that it returns undoes that. */
export function fillWindow(host: HTMLElement | null): (() => void) | undefined {
  if (!host) return undefined;
  const untouched = new AbortController();
  const { signal } = untouched;
  for (const type of ["wheel", "pointerdown", "keydown"])
    window.addEventListener(type, () => untouched.abort(), { signal, passive: true });
  // The site may scroll at each page that a scan turns. A user who has moved since is left alone.
  const unsubscribe = useStatus.subscribe(({ job }, before) => {
    if (before.job && !job && !signal.aborted) bringToTop(host);
  });
  host.classList.add("sces-full");
  bringToTop(host);
  return () => {
    untouched.abort();
    unsubscribe();
    host.classList.remove("sces-full");
    host.style.height = "";
  };
}
