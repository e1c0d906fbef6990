import type { Reply } from "~lib/xingtu/question";
import type { Endpoint, Resource } from "~lib/xingtu/resources/resource";

import { delivers, type Replies } from "./attempt";

/** Extra requests are rationed, to stay under 1.1 for each creator. */
const SPARE_REQUESTS = 6;
const SPARE_PER_CREATOR = 0.05;
const MISSES_TO_SWITCH = 4;

export type Verdict = { ask: Endpoint } | { settle: Reply };

export interface EndpointState {
  /** The path of the endpoint that is asked first. */
  preferred: string;
  isProven: boolean;
}

function isGone(reply: Reply): boolean {
  return "failure" in reply && reply.failure === "gone";
}

/** Learns which of a resource's endpoints delivers, and keeps to it. */
export class EndpointChoice {
  state: EndpointState;
  private misses = 0;
  private spare = SPARE_REQUESTS;

  constructor(private readonly resource: Resource) {
    this.state = { preferred: resource.endpoints[0].path, isProven: false };
  }

  get preferred(): Endpoint {
    const { endpoints } = this.resource;
    return endpoints.find(({ path }) => path === this.state.preferred) ?? endpoints[0];
  }

  otherThan(endpoint: Endpoint): Endpoint | undefined {
    return this.resource.endpoints.find((other) => other !== endpoint);
  }

  noteCreator(): void {
    this.spare = Math.min(SPARE_REQUESTS, this.spare + SPARE_PER_CREATOR);
  }

  /** A check is never refused. What it overdraws, trying the other endpoint goes without. */
  noteCheck(): void {
    this.spare = Math.max(-SPARE_REQUESTS, this.spare - 1);
  }

  adopt({ path }: Endpoint): void {
    this.state = { preferred: path, isProven: true };
    this.misses = 0;
  }

  reset(): void {
    this.state.isProven = false;
    this.spare = SPARE_REQUESTS;
  }

  /** `earlier` holds what the other endpoint said about the same creator. */
  judge(endpoint: Endpoint, reply: Reply, earlier: Replies): Verdict {
    const isPreferred = endpoint === this.preferred;
    if (delivers(this.resource, reply)) {
      if (isPreferred || !this.state.isProven || this.misses >= MISSES_TO_SWITCH)
        this.adopt(endpoint);
      return { settle: reply };
    }

    const other = this.otherThan(endpoint);
    if (!other) return { settle: reply };
    const first = earlier[other.path];
    if (first) return { settle: this.betterOf(first, reply, endpoint) };
    if (!isPreferred) return { ask: other };
    // A timeout has cost the user enough, and a creator may truly have no figures.
    const isTelling = "failure" in reply && reply.failure !== "timeout";
    const isSuspect = ++this.misses >= MISSES_TO_SWITCH || !this.state.isProven;
    return (isTelling || isSuspect) && this.spendSpare() ? { ask: other } : { settle: reply };
  }

  private spendSpare(): boolean {
    if (this.spare < 1) return false;
    this.spare--;
    return true;
  }

  /** Neither delivered. An empty answer from a dead endpoint must not hide the other's failure. */
  private betterOf(first: Reply, second: Reply, secondEndpoint: Endpoint): Reply {
    if (this.state.isProven) return secondEndpoint === this.preferred ? second : first;
    if (isGone(second)) return first;
    if (isGone(first) && "value" in second) this.state.preferred = secondEndpoint.path;
    return isGone(first) || "value" in first ? second : first;
  }
}
