import type { Declarations } from "./style-overrides";

const TEXT = ["color", "font-family", "font-size", "font-weight"];
const BOX = ["border-top", "border-bottom", "margin-top", "margin-bottom"];

/** An empty element that the site's rules for `model` apply to. With `peer`, only those they share. */
export function lookAlike(model: Element, peer?: Element): HTMLElement {
  const element = document.createElement(model.matches("span, th") ? model.localName : "div");
  element.classList.add(
    ...[...model.classList].filter((name) => peer?.classList.contains(name) ?? true),
  );
  // Vue's scoped styles select on these.
  for (const { name } of model.attributes)
    if (name.startsWith("data-v-")) element.setAttribute(name, "");
  return element;
}

/** What the classes did not carry over, such as inline styles and rules that go by position. */
export function missingLook(own: Element, model: Element, more: string[] = []): Declarations {
  const [has, wants] = [getComputedStyle(own), getComputedStyle(model)];
  const differing = [...TEXT, ...BOX, ...more].filter(
    (name) => has.getPropertyValue(name) !== wants.getPropertyValue(name),
  );
  return Object.fromEntries(differing.map((name) => [name, wants.getPropertyValue(name)]));
}

export function isCentred(element: Element): boolean {
  const { textAlign, justifyContent, alignItems, flexDirection } = getComputedStyle(element);
  return (
    textAlign === "center" ||
    (flexDirection === "column" ? alignItems : justifyContent) === "center"
  );
}
