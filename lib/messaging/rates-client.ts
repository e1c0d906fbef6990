import { REQUEST_TIMEOUT_MS } from "~lib/rates/pace";
import { rateKey, splitRateKey, type RateKey, type RateWindow } from "~lib/rates/types";
import { onAbort } from "~lib/util/abort";
import { Changes } from "~lib/util/changes";
import { requestRates, type RatesRequest } from "~lib/xingtu/rates-api";

import { isOrphaned } from "./ask";
import { RATES_PORT, type TabMessage, type WorkerMessage } from "./rates-port";

const RECONNECT_DELAY_MS = 200;

/** A tab's side of the rates service. The worker may be stopped at any time, so the tab asks again. */
export class RatesClient {
  /** The worker last said that pages need no gap, and has not slowed anything since. */
  isUnpaced = false;
  private port: chrome.runtime.Port | undefined;
  private shown = new Set<RateKey>();
  private readonly backlog = new Set<RateKey>();
  private readonly fetches = new Map<number, AbortController>();
  private readonly turns = new Changes();
  private turn: { ticket: number; since: number } | undefined;
  private lastTicket = 0;

  constructor(
    private readonly listener: (message: WorkerMessage) => void,
    private readonly signal: AbortSignal,
  ) {
    onAbort(signal, () => {
      if (!isOrphaned()) this.port?.disconnect();
      this.fetches.forEach((controller) => controller.abort());
    });
  }

  show(window: RateWindow, ids: string[]): void {
    const keys = new Set(ids.map((id) => rateKey(window, id)));
    if (keys.size === this.shown.size && [...keys].every((key) => this.shown.has(key))) return;
    this.send({ type: "show", window, ids });
    this.shown = keys;
  }

  enqueue(window: RateWindow, ids: string[]): void {
    if (ids.length === 0) return;
    this.send({ type: "enqueue", window, ids });
    for (const id of ids) this.backlog.add(rateKey(window, id));
  }

  dropBacklog(): void {
    if (this.backlog.size === 0) return;
    this.backlog.clear();
    this.send({ type: "dropBacklog" });
  }

  /** Waits in the worker, whose timers a hidden tab does not throttle. */
  async awaitTurn(since: number, signal: AbortSignal): Promise<void> {
    const turn = { ticket: ++this.lastTicket, since };
    this.send({ type: "askTurn", ...turn });
    this.turn = turn;
    try {
      await this.turns.until(() => this.turn !== turn, signal);
    } finally {
      if (this.turn === turn) this.turn = undefined;
    }
  }

  send(message: TabMessage): void {
    this.connect()?.postMessage(message);
  }

  private connect(): chrome.runtime.Port | undefined {
    if (this.signal.aborted || isOrphaned()) return undefined;
    if (this.port) return this.port;
    const port = chrome.runtime.connect({ name: RATES_PORT });
    this.port = port;
    port.onMessage.addListener((message: WorkerMessage) => this.receive(message));
    port.onDisconnect.addListener(() => this.onDisconnect());
    this.askAgain();
    return port;
  }

  private onDisconnect(): void {
    void chrome.runtime?.lastError;
    this.port = undefined;
    this.isUnpaced = false;
    this.fetches.forEach((controller) => controller.abort());
    const isWaiting = this.shown.size > 0 || this.backlog.size > 0 || this.turn;
    if (isWaiting) setTimeout(() => this.connect(), RECONNECT_DELAY_MS);
  }

  private askAgain(): void {
    for (const [type, keys] of [
      ["show", this.shown],
      ["enqueue", this.backlog],
    ] as const) {
      const wanted = [...keys].map(splitRateKey);
      const window = wanted[0]?.window;
      if (window) this.send({ type, window, ids: wanted.map(({ authorId }) => authorId) });
    }
    if (this.turn) this.send({ type: "askTurn", ...this.turn });
  }

  private receive(message: WorkerMessage): void {
    switch (message.type) {
      case "turn":
        this.isUnpaced = message.isUnpaced;
        if (message.ticket === this.turn?.ticket) this.turn = undefined;
        return this.turns.announce();
      case "fetch":
        return void this.fetchForWorker(message.ticket, message.request);
      case "abortFetch":
        return this.fetches.get(message.ticket)?.abort();
      case "results":
        for (const [key] of message.results) {
          this.shown.delete(key);
          this.backlog.delete(key);
        }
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

  /** For a site that refuses the worker but accepts the page. The worker still sets the pace. */
  private async fetchForWorker(ticket: number, request: RatesRequest): Promise<void> {
    const { port } = this;
    const controller = new AbortController();
    this.fetches.set(ticket, controller);
    const signal = AbortSignal.any([controller.signal, AbortSignal.timeout(REQUEST_TIMEOUT_MS)]);
    const reply = await requestRates(location.origin, request, signal);
    this.fetches.delete(ticket);
    if (this.port === port) this.send({ type: "fetched", ticket, reply });
  }
}
