import { detailPageAuthorId } from "~lib/xingtu/routes";
import { OWN, SELECTORS } from "~lib/xingtu/selectors";

import type { Disguise } from "./disguise";
import type { PageCopy, PageElement } from "./format";
import type { PageText } from "./page-text";

const MAX_ELEMENTS = 15_000;
/** None of these can hold an address or a text. */
const OWN_STYLES =
  `display position top right bottom left z-index float box-sizing width min-width max-width
  height min-height max-height margin-top margin-right margin-bottom margin-left padding border-top border-right
  border-bottom border-left border-radius overflow-x overflow-y text-overflow flex flex-flow order justify-content
  align-items gap grid-template-columns vertical-align transform opacity background-color box-shadow`.split(
    /\s+/,
  );
const INHERITED_STYLES =
  "visibility color font-family font-size font-weight line-height text-align white-space".split(
    " ",
  );
const SKIPPED = `script, style, link, noscript, template, [${OWN}]`;
/** Sized by contents that are not copied. */
const OPAQUE = "img, svg, video, canvas, iframe, input, textarea, select";
const WORDED_ATTRIBUTE =
  /^(class|id|role|type|disabled|hidden|colspan|rowspan|aria-(disabled|hidden|current))$/;
const RESTYLING_ATTRIBUTES = ["data-sces-layout", "data-sces-order", "data-sces-replaced"];

/** Takes the extension's columns and styles off the page for the length of one call. */
export function asSiteDrewIt<T>(read: () => T): T {
  const undo = RESTYLING_ATTRIBUTES.flatMap((name) =>
    [...document.querySelectorAll(`[${name}]`)].map((element) => {
      const value = element.getAttribute(name) ?? "";
      element.removeAttribute(name);
      return () => element.setAttribute(name, value);
    }),
  );
  for (const { style, shadowRoot } of document.querySelectorAll<HTMLElement>(`[${OWN}]`)) {
    // The toolbar holds the open dialog.
    if (shadowRoot) continue;
    style.setProperty("display", "none", "important");
    undo.push(() => void style.removeProperty("display"));
  }
  try {
    return read();
  } finally {
    undo.forEach((step) => step());
  }
}

/** Unlike `getComputedStyle`, this leaves `auto` and percentages as they are, so that a copy can reflow. */
function readStyles(element: Element, names: string[]): string[] {
  const styles = element.computedStyleMap();
  return names.map((name) => `${name}:${styles.get(name)}`);
}

function readInitialStyles(): string[] {
  const probe = document.body.appendChild(document.createElement("div"));
  probe.style.setProperty("all", "initial", "important");
  const styles = readStyles(probe, OWN_STYLES);
  probe.remove();
  return styles;
}

function copyAttributes(element: Element, disguise: Disguise): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const { name, value } of element.attributes) {
    if (WORDED_ATTRIBUTE.test(name))
      attributes[name] = value.replace(/\S+/g, (word) => disguise.identifier(word));
    else if (/^(data-(?!sces)|title$)/.test(name))
      attributes[disguise.identifier(name)] = disguise.text(value.slice(0, 100));
  }
  if (element instanceof HTMLAnchorElement && element.href) {
    const id = detailPageAuthorId(element.pathname);
    attributes.href = id
      ? element.pathname.replace(/[^/]+/g, (part) =>
          part === id ? disguise.text(id) : disguise.identifier(part),
        )
      : "#";
  }
  return attributes;
}

export function copyPage(disguise: Disguise, text: PageText): PageCopy {
  const initial = readInitialStyles();
  const styles = new Map<string, number>();
  const twins = [SELECTORS.grid, SELECTORS.pager].join();
  let count = 0;

  function copy(element: Element, inherited: string[]): PageElement {
    count++;
    const { x, y, width, height } = element.getBoundingClientRect();
    const passedOn = readStyles(element, INHERITED_STYLES);
    const own = readStyles(element, OWN_STYLES).filter(
      (style) => !initial.includes(style) && !/^border.* none /.test(style),
    );
    const isOpaque = element.matches(OPAQUE);
    if (isOpaque) own.push(`box-sizing:border-box;width:${width}px;height:${height}px`);
    const style = [...own, ...passedOn.filter((each) => !inherited.includes(each))].join(";");
    if (!styles.has(style)) styles.set(style, styles.size);

    // Closed menus and dialogs are most of the page, and no use.
    const isClosed =
      own.includes("display:none") && !element.closest(twins) && !element.querySelector(twins);
    const children = (isOpaque || isClosed ? [] : [...element.childNodes]).flatMap(
      (node): PageElement["children"] => {
        if (node instanceof Text) return [text.of(node)];
        return node instanceof Element && !node.matches(SKIPPED) && count < MAX_ELEMENTS
          ? [copy(node, passedOn)]
          : [];
      },
    );
    return {
      tag: element.localName,
      attributes: copyAttributes(element, disguise),
      style: styles.get(style) ?? 0,
      box: [x, y, width, height].map(Math.round),
      children,
    };
  }

  return {
    path: location.pathname,
    viewport: { width: innerWidth, height: innerHeight },
    body: copy(document.body, []),
    styles: [...styles.keys()],
    isCut: count >= MAX_ELEMENTS,
  };
}
