import type { WorkerMessage } from "~lib/messaging/rates-port";
import {
  authorOf,
  closedBy,
  isProfileKey,
  profileKey,
  type ProfileKey,
  type Question,
  type Result,
} from "~lib/rates/questions";
import type { ProfileResult, RateKey, RateResult } from "~lib/rates/types";
import { onAbort } from "~lib/util/abort";
import type { SiteRequest } from "~lib/xingtu/site-request";
import { NO_RESPONSE, type SiteResponse } from "~lib/xingtu/site-response";

/** Each delivery makes the tab redraw, so a fast scan's results travel together. */
const DELIVERY_GAP_MS = 100;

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
  lacksCarrier = false;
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

  /** Rates wait for the same creator's profile, which tells whether the site knows the id. */
  awaitsProfile(key: Question): boolean {
    return !isProfileKey(key) && this.backlog.has(profileKey(authorOf(key)));
  }

  wantsOnly(isAmong: (key: Question) => boolean): boolean {
    for (const queue of [this.shown, this.backlog])
      for (const key of queue) if (!isAmong(key)) return false;
    return true;
  }

  deliver(key: Question, result: Result): void {
    for (const closed of closedBy(key, result)) {
      this.shown.delete(closed);
      this.backlog.delete(closed);
    }
    this.undelivered.push([key, result]);
    if (!this.isWaiting) queueMicrotask(() => this.flush());
    else this.deliveryTimer ??= setTimeout(() => this.flush(), DELIVERY_GAP_MS);
  }

  flush(): void {
    clearTimeout(this.deliveryTimer);
    this.deliveryTimer = undefined;
    const all = this.undelivered.splice(0);
    // A result is always of its question's kind.
    const rates = all.filter(([key]) => !isProfileKey(key)) as [RateKey, RateResult][];
    const profiles = all.filter(([key]) => isProfileKey(key)) as [ProfileKey, ProfileResult][];
    if (rates.length > 0) this.post({ type: "results", results: rates });
    if (profiles.length > 0) this.post({ type: "profiles", results: profiles });
  }

  /** Hands over what there is, drops the rest, and says why. */
  turnAway(message: WorkerMessage): void {
    this.flush();
    this.shown.clear();
    this.backlog.clear();
    this.turn = undefined;
    this.post(message);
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
