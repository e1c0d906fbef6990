const CONTROLS = "button, .button, a[href], summary, label, [type=checkbox], [type=file]";

/**
 * Makes a double click do what one click does. The first click may put anything under the pointer,
 * so the second is dropped wherever it lands. The browser counts clicks by the user's own
 * double-click time, so a later press, or a key, is never dropped.
 *
 * `within` selects our own part of a page that is somebody else's.
 */
export function ignoreSecondClicks(within = "body"): void {
  let wasOnControl = false;
  function check(event: MouseEvent): void {
    const path = event.composedPath();
    const crosses = (selector: string): boolean =>
      path.some((node) => node instanceof Element && node.matches(selector));
    if (event.detail <= 1) {
      wasOnControl = crosses(CONTROLS) && crosses(within);
    } else if (wasOnControl) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }
  for (const type of ["mousedown", "click", "dblclick"] as const)
    window.addEventListener(type, check, true);
}
