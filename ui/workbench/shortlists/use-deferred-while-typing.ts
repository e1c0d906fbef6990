import { useDeferredValue, useSyncExternalStore } from "react";

function onFocusChange(act: () => void): () => void {
  const listening = new AbortController();
  for (const event of ["focusin", "focusout"])
    document.addEventListener(event, act, { signal: listening.signal });
  return () => listening.abort();
}

function isInSavedBox(): boolean {
  return document.activeElement?.matches(".figure-box input, .note textarea") ?? false;
}

/**
 * Lets a keystroke be painted before the table is drawn again. The value is up to date as soon as
 * the focus leaves the box, so no button ever acts on an old one.
 */
export function useDeferredWhileTyping<Value>(value: Value): Value {
  const deferred = useDeferredValue(value);
  return useSyncExternalStore(onFocusChange, isInSavedBox) ? deferred : value;
}
