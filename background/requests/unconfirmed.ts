import type { Question, Reply, Result } from "~lib/xingtu/question";
import type { Resource } from "~lib/xingtu/resources/resource";

import { isEmptyOrRefused, newProgress, type Attempt, type Replies } from "./attempt";
import type { Transport } from "./transport-choice";

/** One check for this many answers costs 0.05 requests a creator. */
const RUN_TO_CHECK = 20;
const KNOWN_GOOD = 5;

interface Held {
  /** What the answer will be taken as if the site cannot be checked. */
  reply: Reply;
  byEndpoint: Replies;
  via: Transport;
  /** When the site answered, by the wall clock. */
  at: number;
}

/** One resource's run of empty or refused answers, held until the site shows that it delivers. */
export class Unconfirmed {
  /** How many have been held in all. */
  count = 0;
  /** Where the check of this run stands. */
  progress = newProgress();
  /** Questions that the site has answered in full, newest first. A check repeats the first. */
  knownGood: Question[] = [];
  private readonly held = new Map<Question, Held & { number: number }>();

  constructor(readonly resource: Resource) {}

  get isLong(): boolean {
    return this.held.size >= RUN_TO_CHECK;
  }

  keys(): Question[] {
    return [...this.held.keys()];
  }

  has(key: Question): boolean {
    return this.held.has(key);
  }

  hold(key: Question, held: Held): void {
    if (this.held.size === 0) this.progress = newProgress();
    this.held.set(key, { ...held, number: ++this.count });
  }

  /** Whoever is still wanted is then asked again. */
  drop(isDropped: (key: Question, held: Held) => boolean = () => true): void {
    for (const [key, held] of this.held) if (isDropped(key, held)) this.held.delete(key);
  }

  noteGood(key: Question): void {
    this.knownGood = [key, ...this.knownGood.filter((other) => other !== key)].slice(0, KNOWN_GOOD);
  }

  /** The check got nothing either, so no later answer can confirm these. */
  invalidate(): void {
    for (const held of this.held.values()) held.byEndpoint = {};
  }

  /** That creator may have lost their figures, so the next check asks about another. */
  rotateKnownGood(): void {
    this.knownGood.push(...this.knownGood.splice(0, 1));
  }

  /**
   * The attempt was answered in full, so what its endpoint said before it was sent stands. If that
   * endpoint is the one in use, whoever was asked only elsewhere is asked again.
   */
  confirm({ endpoint, heldBefore }: Attempt, isInUse: boolean): [Question, Result][] {
    const results: [Question, Result][] = [];
    for (const [key, { number, byEndpoint, at }] of this.held) {
      if (number > heldBefore) break;
      const reply = byEndpoint[endpoint.path];
      const stands = reply !== undefined && isEmptyOrRefused(this.resource, reply);
      if (stands) results.push([key, this.toResult(reply, at)]);
      if (stands || isInUse) this.held.delete(key);
    }
    return results;
  }

  /** For when there is no question to check the site with. */
  release(): [Question, Result][] {
    const results = [...this.held].map(([key, { reply, at }]): [Question, Result] => [
      key,
      { ...this.toResult(reply, at), isUnconfirmed: true },
    ]);
    this.held.clear();
    return results;
  }

  private toResult(reply: Reply, at: number): Result {
    const isUnknownId = "value" in reply || reply.failure === "rejected";
    if (this.resource.emptiness === "notFound" && isUnknownId) return { failure: "notFound" };
    return "value" in reply ? { value: reply.value, at } : { failure: reply.failure };
  }
}
