import { BATCHES_STAMP } from "~lib/account/types";

/** Tells open pages to read the batches again. One that misses it does so when it gets the focus. */
export function announceBatches(): void {
  chrome.storage.local.set({ [BATCHES_STAMP]: crypto.randomUUID() }).catch(() => undefined);
}
