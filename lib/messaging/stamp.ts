import { logError } from "~lib/errors/log";

export const TICKS_STAMP = "ticksChanged";
/** An answer in the cache has been replaced by a later one. */
export const RATES_STAMP = "ratesRenewed";

/** Tells every `followStamp` of this key. A tab that misses it catches up when it gets the focus. */
export function stamp(key: string): void {
  chrome.storage.local
    .set({ [key]: crypto.randomUUID() })
    .catch((error: unknown) => logError("telling other tabs", error));
}
