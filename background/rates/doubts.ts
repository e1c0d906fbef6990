import { isProfileKey, type Question, type Result } from "~lib/rates/questions";
import type { ProfileReply, Reply } from "~lib/rates/types";
import type { SiteRequest } from "~lib/xingtu/site-request";

import { isHollow, newProgress, type Attempt } from "./attempt";
import type { Transport } from "./transport-choice";

/** One check for this many answers costs 0.05 requests a creator. */
const RUN_TO_CHECK = 20;
export const WITNESSES = 5;

export interface Doubt {
  /** What the answer will be taken as if no witness is known. */
  reply: Reply | ProfileReply;
  byEndpoint: Partial<Record<SiteRequest["endpoint"], Reply | ProfileReply>>;
  via: Transport;
  /** When the site answered, by the wall clock. */
  at: number;
}

export function toResult(key: Question, reply: Reply | ProfileReply, at: number): Result {
  if ("figures" in reply) return { figures: reply.figures, at };
  if ("profile" in reply)
    return reply.profile ? { profile: reply.profile } : { failure: "notFound" };
  return {
    failure: isProfileKey(key) && reply.failure === "rejected" ? "notFound" : reply.failure,
  };
}

/** A run of empty or refused answers, held back until the site shows that it still delivers. */
export class Doubts {
  /** How many have arisen in all. */
  count = 0;
  /** Where the check of this run stands. */
  progress = newProgress();
  /** Questions that the site has answered in full, newest first. */
  witnesses: Question[] = [];
  private readonly held = new Map<Question, Doubt & { number: number }>();

  get isLong(): boolean {
    return this.held.size >= RUN_TO_CHECK;
  }

  keys(): Question[] {
    return [...this.held.keys()];
  }

  has(key: Question): boolean {
    return this.held.has(key);
  }

  hold(key: Question, doubt: Doubt): void {
    if (this.held.size === 0) this.progress = newProgress();
    this.held.set(key, { ...doubt, number: ++this.count });
  }

  /** Whoever is still wanted is then asked again. */
  drop(isDropped: (key: Question, doubt: Doubt) => boolean = () => true): void {
    for (const [key, doubt] of this.held) if (isDropped(key, doubt)) this.held.delete(key);
  }

  noteWitness(key: Question): void {
    this.witnesses = [key, ...this.witnesses.filter((other) => other !== key)].slice(0, WITNESSES);
  }

  /** The witness got nothing either, so no later answer can make these stand. */
  discredit(): void {
    for (const doubt of this.held.values()) doubt.byEndpoint = {};
  }

  /** The witness may have lost their rates, so the next check calls another. */
  passOverWitness(): void {
    this.witnesses.push(...this.witnesses.splice(0, 1));
  }

  /**
   * `attempt` was answered in full, so what its endpoint said before it was sent stands. If that
   * endpoint is the one in use, whoever was asked only elsewhere is asked again.
   */
  vouch({ request, doubtsBefore }: Attempt, isInUse: boolean): [Question, Result][] {
    const results: [Question, Result][] = [];
    for (const [key, { number, byEndpoint, at }] of this.held) {
      if (number > doubtsBefore) break;
      const reply = byEndpoint[request.endpoint];
      const stands = reply !== undefined && isHollow(reply);
      if (stands) results.push([key, toResult(key, reply, at)]);
      if (stands || isInUse) this.held.delete(key);
    }
    return results;
  }

  /** For want of a witness. */
  release(): [Question, Result][] {
    const results = [...this.held].map(([key, { reply, at }]): [Question, Result] => {
      const result = toResult(key, reply, at);
      return [key, "figures" in result ? { ...result, isUnconfirmed: true } : result];
    });
    this.held.clear();
    return results;
  }
}
