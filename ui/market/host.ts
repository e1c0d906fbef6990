import controls from "data-text:~ui/styles/controls.css";
import dialog from "data-text:~ui/styles/dialog.css";
import table from "data-text:~ui/styles/table.css";
import toolbar from "data-text:~ui/styles/toolbar.css";

import { OWN } from "~lib/xingtu/selectors";

/** The inside of an element for the page's flow, whose shadow root keeps our styles and the site's apart. */
export function createContainer(): Element {
  const host = document.createElement("div");
  host.setAttribute(OWN, "");
  const shadow = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([controls, toolbar, dialog, table].join("\n"));
  shadow.adoptedStyleSheets = [sheet];
  return shadow.appendChild(document.createElement("div"));
}

export function hostOf(container: Element): HTMLElement {
  return (container.getRootNode() as ShadowRoot).host as HTMLElement;
}

/** The site's card is made of its neighbours' own white and padding, so the host takes the list's. */
export function placeAbove(anchor: Element, host: HTMLElement): void {
  if (anchor.previousElementSibling === host) return;
  const { backgroundColor, paddingLeft, paddingRight } = getComputedStyle(anchor);
  Object.assign(host.style, { backgroundColor, paddingLeft, paddingRight });
  anchor.before(host);
}
