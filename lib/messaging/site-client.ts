import { onAbort } from "~lib/util/abort";
import { Changes } from "~lib/util/changes";
import { splitQuestion, type Question } from "~lib/xingtu/question";
import type { SiteRequest } from "~lib/xingtu/site-request";

import { isOrphaned } from "./ask";
import { requestFromTab } from "./request-from-tab";
import { SITE_PORT, type Notice, type TabMessage, type WorkerMessage } from "./site-port";

const RECONNECT_DELAY_MS = 200;

/** A page's side of the worker's queue. The line may be lost at any time, so the page asks again. */
export class SiteClient {
  /** The worker last said that pages need no gap, and has not slowed anything since. */
  isUnpaced = false;
  private port: chrome.runtime.Port | undefined;
  private shown = new Set<Question>();
  private readonly backlog = new Set<Question>();
  private readonly unheard: Notice[] = [];
  private readonly fetches = new Map<number, AbortController>();
  private readonly turns = new Changes();
  private turn: { ticket: number; since: number } | undefined;
  private lastTicket = 0;

  constructor(
    private readonly listener: (message: WorkerMessage) => void,
    private readonly signal: AbortSignal,
    private readonly freshSince?: number,
  ) {
    onAbort(signal, () => this.hangUp());
    // Chrome closes the port of a page in the back/forward cache, and tells only the other end.
    addEventListener("pagehide", () => this.hangUp(), { signal });
    addEventListener("pageshow", () => this.reconnect(), { signal });
  }

  get isWaiting(): boolean {
    return this.shown.size > 0 || this.backlog.size > 0;
  }

  show(keys: Question[]): void {
    const shown = new Set(keys);
    if (shown.size === this.shown.size && keys.every((key) => this.shown.has(key))) return;
    this.shown = shown;
    this.send({ type: "show", keys });
  }

  enqueue(keys: Question[]): void {
    if (keys.length === 0) return;
    for (const key of keys) this.backlog.add(key);
    this.send({ type: "enqueue", keys, freshSince: this.freshSince });
  }

  dropBacklog(): void {
    if (this.backlog.size === 0) return;
    this.backlog.clear();
    this.send({ type: "dropBacklog" });
  }

  tell(notice: Notice): void {
    this.unheard.push(notice);
    this.send(notice);
  }

  /** Waits in the worker, whose timers a hidden tab does not throttle. `since` is by `performance.now`. */
  async awaitTurn(since: number, signal: AbortSignal): Promise<void> {
    const turn = { ticket: ++this.lastTicket, since };
    this.turn = turn;
    this.askTurn();
    try {
      await this.turns.until(() => this.turn !== turn, signal);
    } finally {
      if (this.turn === turn) this.turn = undefined;
    }
  }

  private askTurn(): void {
    if (!this.turn) return;
    const { ticket, since } = this.turn;
    this.send({ type: "askTurn", ticket, agoMs: performance.now() - since });
  }

  /** Record first what the message says: a new connection sends that record in its place. */
  private send(message: TabMessage): void {
    if (!this.port) return this.reconnect();
    try {
      this.port.postMessage(message);
    } catch {
      this.onLost();
    }
  }

  private reconnect(): void {
    const hasBusiness = this.isWaiting || this.turn || this.unheard.length > 0;
    if (this.port || !hasBusiness || this.signal.aborted || isOrphaned()) return;
    const port = chrome.runtime.connect({ name: SITE_PORT });
    this.port = port;
    port.onMessage.addListener((message: WorkerMessage) => {
      if (this.port === port) this.receive(message);
    });
    port.onDisconnect.addListener(() => {
      void chrome.runtime?.lastError;
      if (this.port === port) this.onLost();
    });

    const { shown, backlog, freshSince } = this;
    for (const notice of this.unheard) port.postMessage(notice);
    if (shown.size > 0) this.send({ type: "show", keys: [...shown] });
    if (backlog.size > 0) this.send({ type: "enqueue", keys: [...backlog], freshSince });
    this.askTurn();
  }

  private hangUp(): void {
    if (!isOrphaned()) this.port?.disconnect();
    this.port = undefined;
    this.isUnpaced = false;
    this.fetches.forEach((controller) => controller.abort());
    this.fetches.clear();
  }

  private onLost(): void {
    this.hangUp();
    setTimeout(() => this.reconnect(), RECONNECT_DELAY_MS);
  }

  private receive(message: WorkerMessage): void {
    switch (message.type) {
      case "heard":
        return void this.unheard.shift();
      case "turn":
        this.isUnpaced = message.isUnpaced;
        if (message.ticket === this.turn?.ticket) this.turn = undefined;
        return this.turns.announce();
      case "fetch":
        return void this.fetchForWorker(message.ticket, message.request);
      case "abortFetch":
        return this.fetches.get(message.ticket)?.abort();
      case "results":
        for (const [key] of message.results) this.forget(key);
        break;
      case "switchedOff":
        for (const key of [...this.shown, ...this.backlog])
          if (message.kinds.includes(splitQuestion(key).kind)) this.forget(key);
        break;
      case "paceChanged":
      case "paused":
        this.isUnpaced = false;
        break;
      case "halted":
        this.isUnpaced = false;
        this.shown.clear();
        this.backlog.clear();
        break;
    }
    this.listener(message);
  }

  private forget(key: Question): void {
    this.shown.delete(key);
    this.backlog.delete(key);
  }

  private async fetchForWorker(ticket: number, request: SiteRequest): Promise<void> {
    const { port } = this;
    const controller = new AbortController();
    this.fetches.set(ticket, controller);
    const response = await requestFromTab(request, controller.signal);
    if (this.port !== port) return;
    this.fetches.delete(ticket);
    this.send({ type: "fetched", ticket, response });
  }
}
