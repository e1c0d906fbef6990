import { onAbort } from "~lib/util/abort";

import { isOrphaned } from "./ask";

/** Calls `refresh` now, and whenever this key of `chrome.storage.local` may have changed. */
export function followStamp(key: string, refresh: () => void, signal: AbortSignal): void {
  if (isOrphaned()) return;
  const hear = (changes: object): void => void (key in changes && refresh());
  const { onChanged } = chrome.storage.local;
  onChanged.addListener(hear);
  onAbort(signal, () => isOrphaned() || onChanged.removeListener(hear));
  // A page hears nothing while it is frozen or in the back/forward cache.
  for (const type of ["focus", "pageshow"]) window.addEventListener(type, refresh, { signal });
  refresh();
}
