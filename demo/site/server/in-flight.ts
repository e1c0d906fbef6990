/** A browser's cancellation can arrive this long after the request that it sent in its place. */
const CANCEL_LAG_MS = 50;

interface Peak {
  at: number;
  requests: Set<object>;
}

/** The most requests that a client had open at once. */
export class InFlight {
  #open = new Set<object>();
  #recentPeaks: Peak[] = [];
  #settledMax = 0;

  get max(): number {
    return Math.max(this.#settledMax, ...this.#recentPeaks.map(({ requests }) => requests.size));
  }

  begin(request: object): void {
    this.#settle();
    this.#open.add(request);
    if (this.#open.size > this.#settledMax) {
      this.#recentPeaks.push({ at: Date.now(), requests: new Set(this.#open) });
    }
  }

  end(request: object): void {
    this.#open.delete(request);
  }

  /** The client gave it up, so it does not count beside the requests that came just before. */
  cancel(request: object): void {
    if (!this.#open.delete(request)) return;
    this.#settle();
    for (const { requests } of this.#recentPeaks) requests.delete(request);
  }

  #settle(): void {
    const cutoff = Date.now() - CANCEL_LAG_MS;
    for (const { at, requests } of this.#recentPeaks) {
      if (at < cutoff) this.#settledMax = Math.max(this.#settledMax, requests.size);
    }
    this.#recentPeaks = this.#recentPeaks.filter(({ at }) => at >= cutoff);
  }
}
