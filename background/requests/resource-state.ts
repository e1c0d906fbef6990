import type { Failure } from "~lib/rates/types";
import { question, splitQuestion, type Question } from "~lib/xingtu/question";
import { RESOURCES } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";

import { EndpointChoice } from "./endpoint-choice";
import { TransportChoice } from "./transport-choice";
import { Unconfirmed } from "./unconfirmed";

/** What the worker has learnt about how the site serves one resource. */
export interface ResourceState {
  resource: Resource;
  endpoints: EndpointChoice;
  transport: TransportChoice;
  unconfirmed: Unconfirmed;
  /** How the last request to each endpoint went, by its path. */
  lastReplies: Partial<Record<string, Failure | "answered">>;
}

export class ResourceStates {
  readonly all: ResourceState[] = RESOURCES.map((resource) => ({
    resource,
    endpoints: new EndpointChoice(resource),
    transport: new TransportChoice(() =>
      this.inLaneOf(resource).some(({ transport }) => transport.acceptsWorker),
    ),
    unconfirmed: new Unconfirmed(resource),
    lastReplies: {},
  }));

  of(resource: Resource): ResourceState {
    const state = this.all.find((one) => one.resource === resource);
    if (!state) throw new Error(`Not among the resources: ${resource.name}`);
    return state;
  }

  /** A question that the site must answer. It must know any creator that it has answered about. */
  checkFor({ resource, knownGood: [own] }: Unconfirmed): Question | undefined {
    const [kind] = resource.kinds;
    if (own || !kind || resource.emptiness !== "notFound") return own;
    const [other] = this.inLaneOf(resource).flatMap(({ unconfirmed }) => unconfirmed.knownGood);
    return other && question(kind, splitQuestion(other).subject);
  }

  /** Those that are still wanted are then asked again. */
  dropUnconfirmed(isDropped?: (key: Question) => boolean): void {
    for (const { unconfirmed } of this.all) unconfirmed.drop(isDropped);
  }

  reset(): void {
    for (const { endpoints, transport } of this.all) {
      endpoints.reset();
      transport.reset();
    }
  }

  private inLaneOf({ lane }: Resource): ResourceState[] {
    return this.all.filter(({ resource }) => resource.lane === lane);
  }
}
