import { hasAnyRate } from "~lib/rates/state";
import { isFresh, type Answer, type RateKey } from "~lib/rates/types";

import { database } from "~lib/storage/database";

export const MAX_ANSWERS = 30_000;
const WRITE_DELAY_MS = 200;

/** Answers for 24 hours: held in memory, oldest first, and written through to disk. */
export class AnswerCache {
  private readonly answers = new Map<RateKey, Answer>();
  private readonly unwritten = new Set<RateKey>();

  constructor(private readonly onWriteFailure: () => void) {}

  async load(): Promise<void> {
    const stored = await database()
      .then((db) => db.getAll("answers"))
      .catch(() => []);
    for (const { key, ...answer } of stored.sort((a, b) => a.at - b.at)) {
      if (isFresh(answer.at)) this.answers.set(key, answer);
      else this.markChanged(key);
    }
    this.evict();
  }

  get(key: RateKey): Answer | undefined {
    const answer = this.answers.get(key);
    if (!answer || isFresh(answer.at)) return answer;
    // One that is dated in the future must not come back when the clock catches up.
    this.answers.delete(key);
    this.markChanged(key);
    return undefined;
  }

  /** The creators last seen to have rates, newest first. */
  newestWithRates(count: number): RateKey[] {
    const found: RateKey[] = [];
    for (const [key, { figures, at }] of [...this.answers].reverse()) {
      if (found.length === count) break;
      if (isFresh(at) && hasAnyRate(figures)) found.push(key);
    }
    return found;
  }

  set(key: RateKey, answer: Answer): void {
    this.answers.delete(key);
    this.answers.set(key, answer);
    this.markChanged(key);
    this.evict();
  }

  async clear(): Promise<void> {
    this.answers.clear();
    await (await database()).clear("answers");
  }

  private evict(): void {
    for (const [key, { at }] of this.answers) {
      if (isFresh(at) && this.answers.size <= MAX_ANSWERS) break;
      this.answers.delete(key);
      this.markChanged(key);
    }
  }

  private markChanged(key: RateKey): void {
    if (this.unwritten.size === 0) {
      setTimeout(() => this.write().catch(this.onWriteFailure), WRITE_DELAY_MS);
    }
    this.unwritten.add(key);
  }

  private async write(): Promise<void> {
    const keys = [...this.unwritten];
    this.unwritten.clear();
    const { store, done } = (await database()).transaction("answers", "readwrite");
    const writes = keys.map((key) => {
      const answer = this.answers.get(key);
      return answer ? store.put({ key, ...answer }) : store.delete(key);
    });
    await Promise.all([...writes, done]);
  }
}
