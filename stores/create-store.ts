import { create, type StoreApi, type UseBoundStore } from "zustand";

import { Changes } from "~lib/util/changes";

const changes = new Changes();
const resets: (() => void)[] = [];

/** A store that is followed and reset along with the page's others. */
export function createStore<State>(initial: State): UseBoundStore<StoreApi<State>> {
  const store = create<State>(() => initial);
  store.subscribe(() => changes.announce());
  resets.push(() => store.setState(initial, true));
  return store;
}

export function subscribeToStores(listener: () => void): () => void {
  return changes.subscribe(listener);
}

/** Each visit to the market starts afresh. */
export function resetStores(): void {
  resets.forEach((reset) => reset());
}
