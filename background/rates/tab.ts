import type { WorkerMessage } from "~lib/messaging/rates-port";
import type { RateKey, RateResult, Reply } from "~lib/rates/types";
import { onAbort } from "~lib/util/abort";
import type { RatesRequest } from "~lib/xingtu/rates-api";

/** Each delivery makes the tab redraw, so a fast scan's results travel together. */
const DELIVERY_GAP_MS = 100;

export interface TabInfo {
  id: number | undefined;
  origin: string;
  isIncognito: boolean;
}

/** A connected market tab, and what it is waiting for. */
export class Tab {
  shown = new Set<RateKey>();
  readonly backlog = new Set<RateKey>();
  turn: { ticket: number; since: number } | undefined;
  private undelivered: [RateKey, RateResult][] = [];
  private deliveryTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly fetches = new Map<number, (reply: Reply) => void>();
  private lastTicket = 0;

  constructor(
    readonly info: TabInfo,
    readonly post: (message: WorkerMessage) => void,
  ) {}

  wants(key: RateKey): boolean {
    return this.shown.has(key) || this.backlog.has(key);
  }

  deliver(key: RateKey, result: RateResult): void {
    this.shown.delete(key);
    this.backlog.delete(key);
    this.undelivered.push([key, result]);
    if (this.shown.size + this.backlog.size === 0) queueMicrotask(() => this.flush());
    else this.deliveryTimer ??= setTimeout(() => this.flush(), DELIVERY_GAP_MS);
  }

  flush(): void {
    clearTimeout(this.deliveryTimer);
    this.deliveryTimer = undefined;
    if (this.undelivered.length > 0) this.post({ type: "results", results: this.undelivered });
    this.undelivered = [];
  }

  /** Has the tab make the request, with the page's own cookies and Referer. */
  fetch(request: RatesRequest, signal: AbortSignal): Promise<Reply> {
    const ticket = ++this.lastTicket;
    return new Promise((resolve) => {
      this.fetches.set(ticket, resolve);
      this.post({ type: "fetch", ticket, request });
      onAbort(signal, () => {
        if (!this.fetches.has(ticket)) return;
        this.post({ type: "abortFetch", ticket });
        this.finishFetch(ticket, { failure: "timeout" });
      });
    });
  }

  finishFetch(ticket: number, reply: Reply): void {
    this.fetches.get(ticket)?.(reply);
    this.fetches.delete(ticket);
  }
}
