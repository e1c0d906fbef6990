import { Exchanges } from "./exchanges";
import { tapFetch } from "./fetch";
import { onFrame } from "./frames";
import { failOpen, REPLAY_EVENT } from "./protocol";
import { tapXhr } from "./xhr";

/** Shared with any other copy of the extension, so that the first tap serves them all. */
const INSTALLED = Symbol.for("sces.tap");

export function installTap(): void {
  if (INSTALLED in window) return;
  const exchanges = new Exchanges();

  function tap(realm: typeof globalThis): void {
    if (INSTALLED in realm) return;
    Object.defineProperty(realm, INSTALLED, { value: true });
    failOpen(() => tapXhr(realm, exchanges.watch));
    failOpen(() => tapFetch(realm, exchanges.watch));
    failOpen(() => onFrame(realm, tap));
  }

  tap(window);
  window.addEventListener(REPLAY_EVENT, () => exchanges.replay());
}
