import { detailPageAuthorId, LIST_PATH } from "../routes";
import {
  EXCHANGE_EVENT,
  failOpen,
  type Exchange,
  type Outgoing,
  type Report,
  type Watch,
} from "./protocol";

const KEPT_LISTS = 12;

function announce(exchange: Exchange): void {
  window.dispatchEvent(new CustomEvent(EXCHANGE_EVENT, { detail: { ...exchange } }));
}

/** Equal to no other, so that a search which cannot be read is never taken for another. */
function unknownBody(): string {
  return `unknown ${Math.random()}`;
}

function isOnDetailPage({ hostname }: URL): boolean {
  return detailPageAuthorId(location.pathname) !== undefined && /(^|\.)xingtu\.cn$/.test(hostname);
}

/** Tells of list requests anywhere, and of every request to the site on a detail page. */
export class Exchanges {
  private readonly lists: Exchange[] = [];
  private readonly layers = new WeakMap<Exchange, object>();
  private lastId = 0;
  private isSending = false;

  readonly watch: Watch = (describe, send) => {
    const report = this.isSending ? undefined : failOpen(() => this.begin(describe()));
    if (!report) return send();
    this.isSending = true;
    try {
      return send(report);
    } catch (error) {
      report({ phase: "aborted" });
      throw error;
    } finally {
      this.isSending = false;
    }
  };

  replay(): void {
    this.lists.forEach(announce);
  }

  private begin({ url: address, readBody, layer }: Outgoing): Report | undefined {
    const url = new URL(address, location.href);
    const isList = url.pathname === LIST_PATH;
    if (!isList && !isOnDetailPage(url)) return undefined;
    const body = isList ? (failOpen(readBody) ?? unknownBody()) : "";
    const isPassedOn = (list: Exchange): boolean =>
      list.phase === "sent" && list.requestBody === body && this.layers.get(list) !== layer;
    if (isList && this.lists.some(isPassedOn)) return undefined;

    const exchange: Exchange = {
      id: ++this.lastId,
      url: url.href,
      phase: "sent",
      requestBody: "",
      startedAt: performance.now(),
    };
    this.layers.set(exchange, layer);
    if (isList && this.lists.push(exchange) > KEPT_LISTS) this.lists.shift();
    const report: Report = (progress) => {
      Object.assign(exchange, progress);
      if (exchange.phase === "done" || exchange.phase === "aborted")
        exchange.endedAt = performance.now();
      announce(exchange);
    };
    report({ requestBody: typeof body === "string" ? body : "" });
    if (typeof body === "string") return report;

    // A response is never told without its search.
    const bodyRead = body.catch(unknownBody).then((requestBody) => report({ requestBody }));
    return (progress) =>
      progress.response ? void bodyRead.then(() => report(progress)) : report(progress);
  }
}
