import { useSyncExternalStore } from "react";

import { subscribeToStores } from "~stores/create-store";

/** Follows a value derived from several stores. `read` must give the same value until they change. */
export function useDerived<T>(read: () => T): T {
  return useSyncExternalStore(subscribeToStores, read);
}
