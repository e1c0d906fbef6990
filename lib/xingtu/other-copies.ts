import { OWN } from "./selectors";

const CLAIM = "sces:claim";

/**
 * Settles which installed copy works on this page: the first to run. That one gets a signal, which
 * is aborted when another turns up. The others get nothing.
 */
export function claimPage(): AbortSignal | undefined {
  if (!document.dispatchEvent(new Event(CLAIM, { cancelable: true }))) return undefined;
  const otherCopy = new AbortController();
  document.addEventListener(CLAIM, (event) => {
    event.preventDefault();
    otherCopy.abort();
  });
  return otherCopy.signal;
}

/** Version 1.0 makes no claim and cannot be stopped. It shows by the toolbar that it adds. */
export function findOtherToolbar(ours: Element): Element | undefined {
  return [...document.querySelectorAll(`div[${OWN}]`)].find(
    (element) => element !== ours && element.shadowRoot,
  );
}
