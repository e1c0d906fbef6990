import { hasAnyRate } from "~lib/rates/state";
import type { Reply } from "~lib/rates/types";
import type { Endpoint } from "~lib/xingtu/rates-api";

/** Extra requests are rationed, to stay under 1.1 for each creator. */
const SPARE_REQUESTS = 6;
const SPARE_PER_CREATOR = 0.05;
const MISSES_TO_DOUBT = 4;

export type Replies = Partial<Record<Endpoint, Reply>>;
export type Verdict = { ask: Endpoint } | { settle: Reply };

export interface EndpointState {
  preferred: Endpoint;
  isProven: boolean;
}

export function otherThan(endpoint: Endpoint): Endpoint {
  return endpoint === "ase" ? "seed" : "ase";
}

function isGone(reply: Reply): boolean {
  return "failure" in reply && reply.failure === "gone";
}

/** Learns which of the two endpoints delivers, and keeps to it. */
export class EndpointChoice {
  state: EndpointState = { preferred: "ase", isProven: false };
  private misses = 0;
  private spare = SPARE_REQUESTS;

  noteCreator(): void {
    this.spare = Math.min(SPARE_REQUESTS, this.spare + SPARE_PER_CREATOR);
  }

  /** A check is never refused. What it overdraws, trying the other endpoint goes without. */
  noteCheck(): void {
    this.spare = Math.max(-SPARE_REQUESTS, this.spare - 1);
  }

  adopt(endpoint: Endpoint): void {
    this.state = { preferred: endpoint, isProven: true };
    this.misses = 0;
  }

  private spendSpare(): boolean {
    if (this.spare < 1) return false;
    this.spare--;
    return true;
  }

  reset(): void {
    this.state.isProven = false;
    this.spare = SPARE_REQUESTS;
  }

  /** `earlier` holds what the other endpoint said about the same creator. */
  judge(endpoint: Endpoint, reply: Reply, earlier: Replies): Verdict {
    const other = otherThan(endpoint);
    const isPreferred = endpoint === this.state.preferred;
    if ("figures" in reply && hasAnyRate(reply.figures)) {
      if (isPreferred || !this.state.isProven || this.misses >= MISSES_TO_DOUBT) {
        this.adopt(endpoint);
      }
      return { settle: reply };
    }

    const first = earlier[other];
    if (first) return { settle: this.betterOf(first, reply, endpoint) };
    if (!isPreferred) return { ask: other };
    // A timeout has cost the user enough, and a creator may truly have no rates.
    const isTelling = "failure" in reply && reply.failure !== "timeout";
    const isDoubted = ++this.misses >= MISSES_TO_DOUBT || !this.state.isProven;
    return (isTelling || isDoubted) && this.spendSpare() ? { ask: other } : { settle: reply };
  }

  /** Neither delivered. An empty answer from a dead endpoint must not hide the other's failure. */
  private betterOf(first: Reply, second: Reply, secondEndpoint: Endpoint): Reply {
    if (this.state.isProven) return secondEndpoint === this.state.preferred ? second : first;
    if (isGone(second)) return first;
    if (isGone(first) && "figures" in second) this.state.preferred = secondEndpoint;
    return isGone(first) || "figures" in first ? second : first;
  }
}
