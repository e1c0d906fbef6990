import { logError } from "~lib/errors/log";
import { database } from "~lib/storage/database";
import type { Answer, Question } from "~lib/xingtu/question";
import { resourceOf } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";

import { isUsable, keysOfKind, toAnswer } from "./cached-answer";
import { sweepCache } from "./sweep-cache";

const WRITE_DELAY_MS = 200;
const MAX_IN_MEMORY = 5000;
/** From this many keys on, reading all answers of their kinds is quicker than asking for each. */
const MANY_KEYS = 2000;
const WRITES_PER_SWEEP = 1000;
const SAMPLE_SIZE = 50;

/** The site's answers, each for its resource's age. On disk; in memory only what was asked for. */
export class AnswerCache {
  private readonly answers = new Map<Question, Answer>();
  private readonly unwritten = new Set<Question>();
  private loadsUnderWay = 0;
  private writesSinceSweep = 0;

  constructor(
    private readonly onWriteFailure: (error: unknown) => void,
    private readonly onRenewal?: () => void,
  ) {}

  /** `get` knows these keys right afterwards. A disk that cannot be read only costs requests. */
  async load(keys: Question[]): Promise<void> {
    const missing = new Set(keys.filter((key) => !this.answers.has(key)));
    if (missing.size === 0) return;
    this.loadsUnderWay++;
    try {
      const { store } = (await database()).transaction("answers");
      const kinds = [...new Set([...missing].map(resourceOf))].flatMap(({ kinds }) => kinds);
      const records = await (missing.size < MANY_KEYS
        ? Promise.all([...missing].map((key) => store.get(key)))
        : Promise.all(kinds.map((kind) => store.getAll(keysOfKind(kind)))));
      for (const record of records.flat()) {
        if (!record || !missing.has(record.key) || this.answers.has(record.key)) continue;
        const answer = toAnswer(record);
        if (isUsable(record.key, answer)) this.answers.set(record.key, answer);
        // One that is dated in the future must not come back when the clock catches up.
        else this.markChanged(record.key);
      }
    } catch (error) {
      logError("reading the cache", error);
    } finally {
      this.loadsUnderWay--;
    }
  }

  get(key: Question): Answer | undefined {
    const answer = this.answers.get(key);
    if (!answer || isUsable(key, answer)) return answer;
    this.answers.delete(key);
    this.markChanged(key);
    return undefined;
  }

  /** An empty answer does not replace one with content. */
  set(key: Question, answer: Answer): void {
    const resource = resourceOf(key);
    const known = this.get(key);
    if (known && resource.isEmpty(answer.value) && !resource.isEmpty(known.value)) return;
    this.answers.delete(key);
    this.answers.set(key, answer);
    this.markChanged(key);
    if (known) this.onRenewal?.();
  }

  /** Some questions that the site has lately answered in full, oldest first. */
  async sampleAnswered(resource: Resource): Promise<Question[]> {
    const { store } = (await database()).transaction("answers");
    const samples = resource.kinds.map((kind) => store.getAll(keysOfKind(kind), SAMPLE_SIZE));
    return (await Promise.all(samples))
      .flat()
      .map((record) => ({ key: record.key, ...toAnswer(record) }))
      .filter((answer) => isUsable(answer.key, answer) && !resource.isEmpty(answer.value))
      .sort((a, b) => a.at - b.at)
      .map(({ key }) => key);
  }

  async clear(): Promise<void> {
    this.answers.clear();
    await (await database()).clear("answers");
    // A load that was under way has brought some back.
    for (const key of this.answers.keys()) if (!this.unwritten.has(key)) this.answers.delete(key);
  }

  private markChanged(key: Question): void {
    if (this.unwritten.size === 0)
      setTimeout(() => this.write().catch(this.onWriteFailure), WRITE_DELAY_MS);
    this.unwritten.add(key);
  }

  private async write(): Promise<void> {
    const keys = [...this.unwritten];
    this.unwritten.clear();
    const { store, done } = (await database()).transaction("answers", "readwrite");
    const writes = keys.map((key) => {
      const answer = this.answers.get(key);
      return answer ? store.put({ key, value: answer.value, at: answer.at }) : store.delete(key);
    });
    await Promise.all([...writes, done]);
    this.freeMemory();
    this.writesSinceSweep += keys.length;
    if (this.writesSinceSweep < WRITES_PER_SWEEP) return;
    this.writesSinceSweep = 0;
    await sweepCache();
  }

  private freeMemory(): void {
    // A load counts on the keys that it found in memory.
    if (this.loadsUnderWay > 0) return;
    for (const key of this.answers.keys()) {
      if (this.answers.size <= MAX_IN_MEMORY) break;
      if (!this.unwritten.has(key)) this.answers.delete(key);
    }
  }
}
