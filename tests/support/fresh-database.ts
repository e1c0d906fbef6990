import "fake-indexeddb/auto";

import { deleteDB } from "idb";
import { afterEach, vi } from "vitest";

afterEach(async () => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  await deleteDB("sces");
});

/** Fails every write to one store, as a full disk does. */
export function failWritesTo(store) {
  const { put } = IDBObjectStore.prototype;
  return vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (...args) {
    if (this.name === store) queueMicrotask(() => this.transaction.abort());
    return put.apply(this, args);
  });
}
