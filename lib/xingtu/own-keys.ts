import { OWN } from "./selectors";

function divert(event: KeyboardEvent): void {
  const { target: host } = event;
  if (!(host instanceof Element && host.shadowRoot && host.hasAttribute(OWN))) return;
  event.stopImmediatePropagation();
  // Our own handlers get a copy that cannot leave the shadow root. The browser still types the key.
  const { key, code, keyCode, repeat, isComposing, altKey, ctrlKey, metaKey, shiftKey } = event;
  const fields = { key, code, keyCode, repeat, isComposing, altKey, ctrlKey, metaKey, shiftKey };
  const copy = new KeyboardEvent(event.type, { ...fields, bubbles: true, cancelable: true });
  const [target] = event.composedPath();
  if (target && target !== host && !target.dispatchEvent(copy)) event.preventDefault();
}

/** From outside the shadow root our boxes look like a plain element, so the site's shortcuts would take their keys. */
export function keepKeysFromSite(): void {
  for (const type of ["keydown", "keypress", "keyup"] as const)
    window.addEventListener(type, divert, { capture: true });
}
