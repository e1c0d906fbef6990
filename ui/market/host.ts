import controls from "data-text:~ui/styles/controls.css";
import dialog from "data-text:~ui/styles/dialog.css";
import table from "data-text:~ui/styles/table.css";
import toolbar from "data-text:~ui/styles/toolbar.css";

import { OWN } from "~lib/xingtu/selectors";

/** An element for the page's flow, whose shadow root keeps our styles and the site's apart. */
export function createHost(): { host: HTMLElement; shadow: ShadowRoot } {
  const host = document.createElement("div");
  host.setAttribute(OWN, "");
  const shadow = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync([controls, toolbar, dialog, table].join("\n"));
  shadow.adoptedStyleSheets = [sheet];
  // Outside the shadow root our boxes look like a plain element, and typing would fire the site's shortcuts.
  for (const type of ["keydown", "keyup", "keypress"])
    host.addEventListener(type, (event) => event.stopPropagation());
  return { host, shadow };
}
