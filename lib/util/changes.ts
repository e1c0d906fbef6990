/** Announces that something changed, and lets others wait for a condition without polling. */
export class Changes {
  private readonly listeners = new Set<() => void>();

  announce(): void {
    for (const listener of [...this.listeners]) listener();
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** The first truthy result of `check`, or `undefined` after `timeoutMs`. Rejects on abort. */
  async until<T>(
    check: () => T | false | null | undefined,
    signal: AbortSignal,
    timeoutMs?: number,
  ): Promise<T | undefined> {
    signal.throwIfAborted();
    const ready = check();
    if (ready) return ready;
    return new Promise((resolve, reject) => {
      const finish = (settle: () => void): void => {
        clearTimeout(timer);
        unsubscribe();
        signal.removeEventListener("abort", abort);
        settle();
      };
      const abort = (): void => finish(() => reject(signal.reason));
      const unsubscribe = this.subscribe(() => {
        const result = check();
        if (result) finish(() => resolve(result));
      });
      const expire = (): void => finish(() => resolve(check() || undefined));
      const timer = timeoutMs === undefined ? undefined : setTimeout(expire, timeoutMs);
      signal.addEventListener("abort", abort);
    });
  }
}
