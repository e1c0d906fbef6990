import type { WorkerMessage } from "~lib/messaging/site-port";
import type { Failure } from "~lib/rates/types";
import { onAbort } from "~lib/util/abort";
import { question, splitQuestion, type Question, type Result } from "~lib/xingtu/question";
import { resourceOf, RESOURCES } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";
import type { SiteRequest } from "~lib/xingtu/site-request";
import { NO_RESPONSE, type SiteResponse } from "~lib/xingtu/site-response";

/** Each delivery makes the tab redraw, so a fast scan's results travel together. */
const DELIVERY_GAP_MS = 100;

const kindsOf = (resources: Resource[]): string[] => resources.flatMap(({ kinds }) => kinds);
const ID_CHECK_KINDS = kindsOf(RESOURCES.filter(({ emptiness }) => emptiness === "notFound"));
const KINDS_AFTER_ID_CHECK = kindsOf(
  RESOURCES.filter(({ lane, emptiness }) => lane === "creator" && emptiness !== "notFound"),
);

export interface TabInfo {
  id: number | undefined;
  /** The site's, for a market tab. One of the extension's own pages has none. */
  origin: string | undefined;
  isIncognito: boolean;
}

/** A connected market tab or extension page, and what it is waiting for. */
export class Tab {
  shown = new Set<Question>();
  readonly backlog = new Set<Question>();
  turn: { ticket: number; since: number } | undefined;
  /** An extension page needed a tab of the site to ask for it, and none was open. */
  foundNoSiteTab = false;
  private undelivered: [Question, Result][] = [];
  private deliveryTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly fetches = new Map<number, (response: SiteResponse) => void>();
  private lastTicket = 0;

  constructor(
    readonly info: TabInfo,
    readonly post: (message: WorkerMessage) => void,
  ) {}

  get isWaiting(): boolean {
    return this.shown.size + this.backlog.size > 0;
  }

  wants(key: Question): boolean {
    return this.shown.has(key) || this.backlog.has(key);
  }

  /** A question about a creator waits for one that tells whether the site knows the id. */
  awaitsIdCheck(key: Question): boolean {
    const { kind, subject } = splitQuestion(key);
    return (
      KINDS_AFTER_ID_CHECK.includes(kind) &&
      ID_CHECK_KINDS.some((check) => this.backlog.has(question(check, subject)))
    );
  }

  wantsOnly(isAmong: (key: Question) => boolean): boolean {
    for (const queue of [this.shown, this.backlog])
      for (const key of queue) if (!isAmong(key)) return false;
    return true;
  }

  deliver(key: Question, result: Result): void {
    const closed = [key];
    if ("failure" in result && result.failure === "notFound") {
      const { subject } = splitQuestion(key);
      const others = KINDS_AFTER_ID_CHECK.map((kind) => question(kind, subject));
      closed.push(...others.filter((other) => this.wants(other)));
    }
    for (const one of closed) {
      this.shown.delete(one);
      this.backlog.delete(one);
      this.undelivered.push([one, result]);
    }
    if (!this.isWaiting) queueMicrotask(() => this.flush());
    else this.deliveryTimer ??= setTimeout(() => this.flush(), DELIVERY_GAP_MS);
  }

  flush(): void {
    clearTimeout(this.deliveryTimer);
    this.deliveryTimer = undefined;
    const results = this.undelivered.splice(0);
    if (results.length > 0) this.post({ type: "results", results });
  }

  /** Hands over what there is, drops the rest, and says why. */
  halt(cause: Failure): void {
    this.flush();
    this.shown.clear();
    this.backlog.clear();
    this.turn = undefined;
    this.post({ type: "halted", cause });
  }

  /** The same, for one resource's questions. */
  switchOff(resource: Resource, cause: Failure | "noTab"): void {
    this.flush();
    for (const queue of [this.shown, this.backlog])
      for (const key of queue) if (resourceOf(key) === resource) queue.delete(key);
    this.post({ type: "switchedOff", kinds: resource.kinds, cause });
  }

  /** Has the tab make the request, with the page's own cookies and Referer. */
  fetch(request: SiteRequest, signal: AbortSignal): Promise<SiteResponse> {
    const ticket = ++this.lastTicket;
    return new Promise((resolve) => {
      this.fetches.set(ticket, resolve);
      this.post({ type: "fetch", ticket, request });
      onAbort(signal, () => {
        if (!this.fetches.has(ticket)) return;
        this.post({ type: "abortFetch", ticket });
        this.finishFetch(ticket, NO_RESPONSE);
      });
    });
  }

  finishFetch(ticket: number, response: SiteResponse): void {
    this.fetches.get(ticket)?.(response);
    this.fetches.delete(ticket);
  }
}
