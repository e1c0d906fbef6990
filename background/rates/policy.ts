import type { RatesReport } from "~lib/messaging/messages/rates";
import type { Failure, RateKey, RateResult, Reply } from "~lib/rates/types";
import type { Endpoint } from "~lib/xingtu/rates-api";

import { EndpointChoice, type Replies } from "./endpoint-choice";
import { Pacer } from "./pacer";
import { Pushback } from "./pushback";
import { TransportChoice, type Transport } from "./transport-choice";

const RETRY_DELAY_MS = 1000;
const MAX_WAITS = 5;
const REPORTED_FAILURES = 10;

/** Where one creator stands between requests. */
export interface Progress {
  replies: Replies;
  nextEndpoint?: Endpoint;
  notBefore: number;
  retries: number;
  waits: number;
}

export function newProgress(): Progress {
  return { replies: {}, notBefore: 0, retries: 0, waits: 0 };
}

/** With neither, the creator is asked again. */
export interface Decision {
  result?: RateResult;
  halt?: Failure;
}

/** Decides what each reply means: an answer, another try, another route, or a halt. */
export class Policy {
  readonly pacer = new Pacer();
  readonly pushback = new Pushback(this.pacer);
  readonly endpoints = new EndpointChoice();
  readonly transport = new TransportChoice();
  recentFailures: RatesReport["recentFailures"] = [];

  constructor(private readonly isOnline: () => boolean) {}

  decide(
    key: RateKey,
    progress: Progress,
    endpoint: Endpoint,
    via: Transport,
    reply: Reply,
  ): Decision {
    this.transport.noteReply(via, reply);
    if ("failure" in reply) {
      const { failure } = reply;
      this.recentFailures = [...this.recentFailures, { endpoint, failure }].slice(
        -REPORTED_FAILURES,
      );
      if (failure === "captcha") return { halt: failure };
      if (failure === "network" && !this.isOnline()) return { halt: failure };
      const isOfAnyEndpoint = ["login", "forbidden", "network"].includes(failure);
      if (isOfAnyEndpoint && this.transport.fallsBack(via, failure)) return {};
      if (failure === "login") return { halt: failure };
      if (failure === "throttled" || reply.retryAfterMs !== undefined) {
        const halt = this.pushback.noteRequestToWait(reply);
        return { halt, result: ++progress.waits >= MAX_WAITS ? { failure } : undefined };
      }
    }

    const verdict = this.endpoints.judge(endpoint, reply, progress.replies);
    if ("ask" in verdict) {
      progress.replies[endpoint] = reply;
      progress.nextEndpoint = verdict.ask;
      return {};
    }
    Object.assign(progress, { replies: {}, nextEndpoint: undefined });
    if ("failure" in verdict.settle)
      return this.afterFailure(key, progress, via, verdict.settle.failure);
    this.pushback.noteAnswer();
    this.endpoints.noteCreator();
    return { result: { figures: verdict.settle.figures, at: Date.now() } };
  }

  reset(): void {
    this.pushback.reset();
    this.endpoints.reset();
    this.transport.reset();
  }

  private afterFailure(
    key: RateKey,
    progress: Progress,
    via: Transport,
    failure: Failure,
  ): Decision {
    if (failure === "tierLimit") return { halt: failure };
    if (this.transport.fallsBack(via, failure)) return {};
    const halt = this.pushback.noteFailure(key, failure);
    const mayPass = failure === "server" || failure === "network";
    if (!mayPass || progress.retries > 0) return { halt, result: { failure } };
    progress.retries++;
    progress.notBefore = Date.now() + RETRY_DELAY_MS;
    return { halt };
  }
}
