import type { Failure, Refusal } from "~lib/rates/types";
import type { Question, Result } from "~lib/xingtu/question";
import { resourceOf } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";

import {
  delivers,
  isEmptyOrRefused,
  newProgress,
  type Attempt,
  type Outcome,
  type Progress,
} from "./attempt";
import { steadyNow } from "./clock";
import { Pacer } from "./pacer";
import { Pushback, type Stop } from "./pushback";
import { ResourceStates } from "./resource-state";
import type { Unconfirmed } from "./unconfirmed";

const RETRY_DELAY_MS = 1000;
const MAX_WAITS = 5;

/** A question that gets no result, and is not held as unconfirmed, is asked again. */
export interface Decision extends Stop {
  results?: [Question, Result][];
  /** Only a tab of the site could ask for this resource, and none is open. */
  needsTab?: true;
}

function stopWithheld({ isEssential }: Resource, cause: Failure): Stop {
  return isEssential ? { halt: cause } : { switchOff: cause };
}

/** Decides what each reply means: a result, one to confirm, another try or route, or a stop. */
export class Policy {
  readonly pacer = new Pacer();
  readonly pushback = new Pushback(this.pacer);
  readonly states = new ResourceStates();

  constructor(private readonly isOnline: () => boolean) {}

  plan(key: Question, progress: Progress, isCheck: boolean): Attempt {
    const { resource, endpoints, unconfirmed } = this.states.of(resourceOf(key));
    if (isCheck) endpoints.noteCheck();
    const endpoint = progress.nextEndpoint ?? endpoints.preferred;
    return { key, resource, endpoint, progress, isCheck, heldBefore: unconfirmed.count };
  }

  decide(attempt: Attempt, outcome: Outcome): Decision {
    const { key, resource, endpoint, progress } = attempt;
    const { via, reply } = outcome;
    const { endpoints, transport, unconfirmed, lastReplies } = this.states.of(resource);
    transport.noteReply(via, reply);
    lastReplies[endpoint.path] = "failure" in reply ? reply.failure : "answered";
    const general = "failure" in reply && this.afterRefusal(attempt, outcome, reply);
    if (general) return general;
    if (attempt.isCheck) return this.afterCheck(attempt, outcome);

    const byEndpoint = { ...progress.replies, [endpoint.path]: reply };
    const verdict = endpoints.judge(endpoint, reply, progress.replies);
    if ("ask" in verdict) {
      Object.assign(progress, { replies: byEndpoint, nextEndpoint: verdict.ask });
      return {};
    }
    Object.assign(progress, { replies: {}, nextEndpoint: undefined });
    const settled = verdict.settle;
    const isHeld = resource.emptiness !== "trust" && isEmptyOrRefused(resource, settled);

    if ("failure" in settled) {
      const rerouted = this.reroute(attempt, outcome, settled.failure);
      if (rerouted) return rerouted;
      if (!isHeld) return this.afterFailure(attempt, settled.failure);
    }
    endpoints.noteCreator();
    if (isHeld || "failure" in settled) {
      unconfirmed.hold(key, { reply: settled, byEndpoint, via, at: Date.now() });
      return {};
    }
    const answer = { value: settled.value, at: Date.now() };
    return { results: [...this.confirm(attempt, outcome), [key, answer]] };
  }

  /** With nothing to check the site by, a run can be neither confirmed nor voided. */
  release(unconfirmed: Unconfirmed): Decision {
    const { resource } = unconfirmed;
    const results = unconfirmed.release();
    let stops = false;
    for (const [key, result] of results) {
      if ("value" in result || result.failure === "notFound") this.pushback.noteAnswer(resource);
      else stops = this.pushback.noteUncheckedRefusal(resource, key) || stops;
    }
    return { results, ...(stops && stopWithheld(resource, "rejected")) };
  }

  reset(): void {
    this.pushback.reset();
    this.states.reset();
  }

  /** Deals with the refusals that are about neither the creator nor the endpoint. */
  private afterRefusal(attempt: Attempt, outcome: Outcome, refusal: Refusal): Decision | undefined {
    const { key, progress, isCheck } = attempt;
    const { failure } = refusal;
    if (failure === "captcha") return { halt: failure };
    if (failure === "network" && !this.isOnline()) return { halt: failure };
    const isOfAnyEndpoint = ["login", "forbidden", "network"].includes(failure);
    const rerouted = isOfAnyEndpoint && this.reroute(attempt, outcome, failure);
    if (rerouted) return rerouted;
    if (failure === "login") return { halt: failure };
    if (failure !== "throttled" && refusal.retryAfterMs === undefined) return undefined;

    // An answer from after the pause would prove nothing about those before it.
    this.states.dropUnconfirmed();
    const halt = this.pushback.noteRequestToWait(refusal);
    const givesUp = !isCheck && ++progress.waits >= MAX_WAITS;
    return { halt, results: givesUp ? [[key, { failure }]] : [] };
  }

  private reroute(
    { resource }: Attempt,
    { via, hasTab }: Outcome,
    failure: Failure,
  ): Decision | undefined {
    const { transport } = this.states.of(resource);
    if (hasTab) return transport.fallsBack(via, failure) ? {} : undefined;
    // The others have a likelier reason: no login, no network, no such creator.
    const isRefusal =
      failure === "forbidden" || (failure === "unreadable" && !resource.retriesUnreadable);
    return isRefusal && transport.isSuspect(failure) ? { needsTab: true } : undefined;
  }

  private afterFailure(attempt: Attempt, failure: Failure): Decision {
    // A search may meet the limit for its keyword alone.
    if (failure === "tierLimit" && attempt.resource.lane !== "search")
      return { switchOff: failure };
    const stop = this.pushback.noteFailure(attempt, failure);
    if (this.triesAgain(attempt, failure)) return stop;
    return { ...stop, results: [[attempt.key, { failure }]] };
  }

  private triesAgain({ resource, progress }: Attempt, failure: Failure): boolean {
    const mayPass =
      failure === "server" ||
      failure === "network" ||
      (failure === "unreadable" && resource.retriesUnreadable);
    if (!mayPass || progress.retries > 0) return false;
    progress.retries++;
    progress.notBefore = steadyNow() + RETRY_DELAY_MS;
    return true;
  }

  private confirm(attempt: Attempt, { via, reply }: Outcome): [Question, Result][] {
    const { key, resource, endpoint } = attempt;
    const { endpoints, transport, unconfirmed } = this.states.of(resource);
    const isInUse = endpoint === endpoints.preferred;
    this.pushback.noteAnswer(resource);
    if (isInUse && delivers(resource, reply)) unconfirmed.noteGood(key);
    // It may have been the worker that was refused, not the creator.
    if (via === "tab" && transport.state.via === "tab")
      unconfirmed.drop((_, held) => held.via === "worker");
    return unconfirmed.confirm(attempt, isInUse);
  }

  private afterCheck(attempt: Attempt, outcome: Outcome): Decision {
    const { resource, endpoint, progress } = attempt;
    const { reply } = outcome;
    const { endpoints, unconfirmed } = this.states.of(resource);
    if (delivers(resource, reply)) {
      endpoints.adopt(endpoint);
      unconfirmed.progress = newProgress();
      return { results: this.confirm(attempt, outcome) };
    }
    if (isEmptyOrRefused(resource, reply)) unconfirmed.invalidate();
    if ("failure" in reply) {
      if (reply.failure === "tierLimit") return { switchOff: reply.failure };
      const rerouted = this.reroute(attempt, outcome, reply.failure);
      if (rerouted) return rerouted;
      if (this.triesAgain(attempt, reply.failure)) return {};
    }
    // It may be the endpoint that has stopped delivering, not the site.
    const other = endpoints.otherThan(endpoint);
    if (other && !progress.nextEndpoint) {
      progress.replies[endpoint.path] = reply;
      progress.nextEndpoint = other;
      return {};
    }
    unconfirmed.rotateKnownGood();
    const first = Object.values(progress.replies)[0] ?? reply;
    return stopWithheld(resource, "failure" in first ? first.failure : "withheld");
  }
}
