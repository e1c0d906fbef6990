import type { RatesReport } from "~lib/messaging/messages/rates";
import {
  authorOf,
  isProfileKey,
  profileKey,
  type Question,
  type Result,
} from "~lib/rates/questions";
import { splitRateKey, type Failure, type Refusal, type Reply } from "~lib/rates/types";
import type { SiteRequest } from "~lib/xingtu/site-request";

import {
  delivers,
  isHollow,
  newProgress,
  type Attempt,
  type Outcome,
  type Progress,
} from "./attempt";
import { steadyNow } from "./clock";
import { Doubts, toResult } from "./doubts";
import { EndpointChoice, otherThan } from "./endpoint-choice";
import { Pacer } from "./pacer";
import { Pushback } from "./pushback";
import { TransportChoice } from "./transport-choice";

const RETRY_DELAY_MS = 1000;
const MAX_WAITS = 5;
const REPORTED_FAILURES = 10;

/** A question that gets no result, and is not held in doubt, is asked again. */
export interface Decision {
  results?: [Question, Result][];
  halt?: Failure;
  /** Only a tab of the site could go on, and none is open. */
  needsTab?: true;
}

/** Decides what each reply means: an answer, a doubt, another try, another route, or a halt. */
export class Policy {
  readonly pacer = new Pacer();
  readonly pushback = new Pushback(this.pacer);
  readonly endpoints = new EndpointChoice();
  readonly transport = new TransportChoice();
  readonly doubts = { rates: new Doubts(), profiles: new Doubts() };
  recentFailures: RatesReport["recentFailures"] = [];

  constructor(private readonly isOnline: () => boolean) {}

  doubtsOf(key: Question): Doubts {
    return this.doubts[isProfileKey(key) ? "profiles" : "rates"];
  }

  /** The site must know a creator who has rates, so they can stand witness for profiles too. */
  witnessOf(doubts: Doubts): Question | undefined {
    const [withRates] = this.doubts.rates.witnesses;
    return doubts.witnesses[0] ?? (withRates && profileKey(authorOf(withRates)));
  }

  plan(key: Question, progress: Progress, isCheck: boolean): Attempt {
    const endpoint = progress.nextEndpoint ?? this.endpoints.state.preferred;
    const request: SiteRequest = isProfileKey(key)
      ? { endpoint: "profile", authorId: authorOf(key) }
      : { endpoint, ...splitRateKey(key) };
    if (isCheck) this.endpoints.noteCheck();
    return { key, request, progress, isCheck, doubtsBefore: this.doubtsOf(key).count };
  }

  decide(attempt: Attempt, outcome: Outcome): Decision {
    const { via, reply } = outcome;
    this.transport.noteReply(via, reply);
    const general = "failure" in reply && this.afterRefusal(attempt, outcome, reply);
    if (general) return general;
    if (attempt.isCheck) return this.afterCheck(attempt, outcome);

    const { key, request, progress } = attempt;
    const byEndpoint = { ...progress.replies, [request.endpoint]: reply };
    let settled = reply;
    if (request.endpoint !== "profile" && !("profile" in reply)) {
      const verdict = this.endpoints.judge(request.endpoint, reply, progress.replies);
      if ("ask" in verdict) {
        Object.assign(progress, { replies: byEndpoint, nextEndpoint: verdict.ask });
        return {};
      }
      Object.assign(progress, { replies: {}, nextEndpoint: undefined });
      settled = verdict.settle;
    }

    if ("failure" in settled) {
      const rerouted = this.reroute(attempt, outcome, settled.failure);
      if (rerouted) return rerouted;
      if (!isHollow(settled)) return this.afterFailure(attempt, settled.failure);
    }
    this.endpoints.noteCreator();
    if (delivers(settled))
      return {
        results: [...this.vouch(attempt, outcome), [key, toResult(key, settled, Date.now())]],
      };
    this.doubtsOf(key).hold(key, { reply: settled, byEndpoint, via, at: Date.now() });
    return {};
  }

  /** With no witness, a run can be neither confirmed nor voided. */
  release(doubts: Doubts): Decision {
    const results = doubts.release();
    let halt: Failure | undefined;
    for (const [key, result] of results) {
      if (!("failure" in result) || result.failure === "notFound") this.pushback.noteAnswer(key);
      else halt = this.pushback.noteUncheckedRefusal(key) ?? halt;
    }
    return { results, halt };
  }

  dropDoubts(isDropped?: (key: Question) => boolean): void {
    for (const doubts of Object.values(this.doubts)) doubts.drop(isDropped);
  }

  reset(): void {
    this.pushback.reset();
    this.endpoints.reset();
    this.transport.reset();
  }

  /** Deals with the refusals that are about neither the creator nor the endpoint. */
  private afterRefusal(attempt: Attempt, outcome: Outcome, refusal: Refusal): Decision | undefined {
    const { key, request, progress, isCheck } = attempt;
    const { failure } = refusal;
    if (request.endpoint !== "profile") {
      const latest = { endpoint: request.endpoint, failure };
      this.recentFailures = [...this.recentFailures, latest].slice(-REPORTED_FAILURES);
    }
    if (failure === "captcha") return { halt: failure };
    if (failure === "network" && !this.isOnline()) return { halt: failure };
    const isOfAnyEndpoint = ["login", "forbidden", "network"].includes(failure);
    const rerouted = isOfAnyEndpoint && this.reroute(attempt, outcome, failure);
    if (rerouted) return rerouted;
    if (failure === "login") return { halt: failure };
    if (failure !== "throttled" && refusal.retryAfterMs === undefined) return undefined;

    // An answer from after the pause would prove nothing about those before it.
    this.dropDoubts();
    const halt = this.pushback.noteRequestToWait(refusal);
    const givesUp = !isCheck && ++progress.waits >= MAX_WAITS;
    return { halt, results: givesUp ? [[key, { failure }]] : [] };
  }

  private reroute(
    { key }: Attempt,
    { via, hasTab }: Outcome,
    failure: Failure,
  ): Decision | undefined {
    if (hasTab) return this.transport.fallsBack(via, failure) ? {} : undefined;
    // The others have a likelier reason: no login, no network, no such creator.
    const isRefusal = failure === "forbidden" || (failure === "unreadable" && !isProfileKey(key));
    return isRefusal && this.transport.isSuspect(failure) ? { needsTab: true } : undefined;
  }

  private afterFailure(attempt: Attempt, failure: Failure): Decision {
    if (failure === "tierLimit") return { halt: failure };
    const { key } = attempt;
    const halt = this.pushback.noteFailure(key, failure);
    return this.triesAgain(attempt, failure) ? { halt } : { halt, results: [[key, { failure }]] };
  }

  private triesAgain({ key, progress }: Attempt, failure: Failure): boolean {
    // The profile endpoint is known to send an empty body now and then.
    const mayPass =
      failure === "server" ||
      failure === "network" ||
      (failure === "unreadable" && isProfileKey(key));
    if (!mayPass || progress.retries > 0) return false;
    progress.retries++;
    progress.notBefore = steadyNow() + RETRY_DELAY_MS;
    return true;
  }

  private vouch(attempt: Attempt, { via }: Outcome): [Question, Result][] {
    const { endpoint } = attempt.request;
    const doubts = this.doubtsOf(attempt.key);
    const isInUse = endpoint === "profile" || endpoint === this.endpoints.state.preferred;
    this.pushback.noteAnswer(attempt.key);
    if (isInUse) doubts.noteWitness(attempt.key);
    // It may have been the worker that was refused, not the creator.
    if (via === "tab" && this.transport.state.via === "tab")
      doubts.drop((_, doubt) => doubt.via === "worker");
    return doubts.vouch(attempt, isInUse);
  }

  private afterCheck(attempt: Attempt, outcome: Outcome): Decision {
    const { key, request, progress } = attempt;
    const { reply } = outcome;
    const doubts = this.doubtsOf(key);
    if (delivers(reply)) {
      if (request.endpoint !== "profile") this.endpoints.adopt(request.endpoint);
      doubts.progress = newProgress();
      return { results: this.vouch(attempt, outcome) };
    }
    if (isHollow(reply)) doubts.discredit();
    if ("failure" in reply) {
      if (reply.failure === "tierLimit") return { halt: reply.failure };
      const rerouted = this.reroute(attempt, outcome, reply.failure);
      if (rerouted) return rerouted;
      if (this.triesAgain(attempt, reply.failure)) return {};
    }
    // It may be the endpoint that has stopped delivering, not the site.
    if (request.endpoint !== "profile" && !("profile" in reply) && !progress.nextEndpoint) {
      progress.replies[request.endpoint] = reply;
      progress.nextEndpoint = otherThan(request.endpoint);
      return {};
    }
    doubts.passOverWitness();
    const first = Object.values<Reply>(progress.replies)[0] ?? reply;
    return { halt: "failure" in first ? first.failure : "withheld" };
  }
}
