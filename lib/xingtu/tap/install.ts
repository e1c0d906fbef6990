import { detailPageAuthorId, LIST_PATH } from "../routes";
import { tapFetch } from "./fetch";
import { EXCHANGE_EVENT, REPLAY_EVENT, type Exchange, type Report } from "./protocol";
import { tapXhr } from "./xhr";

const INSTALLED = Symbol.for("sces.tap");
const KEPT_LISTS = 12;

function announce(exchange: Exchange): void {
  window.dispatchEvent(new CustomEvent(EXCHANGE_EVENT, { detail: { ...exchange } }));
}

/** Observes list requests anywhere, and every request to the site on a detail page. */
export function installTap(): void {
  if (INSTALLED in window) return;
  Object.defineProperty(window, INSTALLED, { value: true });

  const lists: Exchange[] = [];
  let lastId = 0;

  const watch = (address: string): Report | undefined => {
    const url = new URL(address, location.href);
    const isList = url.pathname === LIST_PATH;
    const isDetail =
      detailPageAuthorId(location.pathname) && /(^|\.)xingtu\.cn$/.test(url.hostname);
    if (!isList && !isDetail) return undefined;

    const exchange: Exchange = {
      id: ++lastId,
      url: url.href,
      phase: "sent",
      requestBody: "",
      startedAt: performance.now(),
    };
    if (isList && lists.push(exchange) > KEPT_LISTS) lists.shift();
    return (progress) => {
      Object.assign(exchange, progress);
      if (exchange.phase === "done" || exchange.phase === "aborted") {
        exchange.endedAt = performance.now();
      }
      announce(exchange);
    };
  };

  tapXhr(watch);
  tapFetch(watch);
  window.addEventListener(REPLAY_EVENT, () => lists.forEach(announce));
}
