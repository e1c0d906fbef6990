import type { Failure } from "~lib/rates/types";
import type { Reply } from "~lib/xingtu/question";

export type Transport = "worker" | "tab";

export interface TransportState {
  via: Transport;
  isProven: boolean;
}

/** Learns whether the site accepts the worker's requests for one resource, or only the page's. */
export class TransportChoice {
  state: TransportState = { via: "worker", isProven: false };
  /** The first request by way of a tab goes alone, in case the login is what is missing. */
  isProbing = false;

  /** After a few 5xx, Chrome fails an extension's requests unsent, for up to 15 minutes. */
  private mayBeBlocked = false;

  /** `isAcceptedElsewhere` tells whether the site answers the worker's other requests of this sort. */
  constructor(private readonly isAcceptedElsewhere: () => boolean) {}

  get acceptsWorker(): boolean {
    return this.state.via === "worker" && this.state.isProven;
  }

  noteReply(via: Transport, reply: Reply): void {
    this.mayBeBlocked ||= via === "worker" && "failure" in reply && reply.failure === "server";
    if (via !== this.state.via) return;
    this.isProbing = false;
    this.state.isProven ||= !("failure" in reply);
  }

  /** Whether this failure of the worker's might not have happened to a tab. */
  isSuspect(failure: Failure): boolean {
    // A worker that has been answered before and now looks logged out is logged out.
    const isProven = this.state.isProven || this.isAcceptedElsewhere();
    return (
      failure === "forbidden" ||
      (failure === "network" && this.mayBeBlocked) ||
      (!isProven && ["login", "unreadable", "rejected", "network"].includes(failure))
    );
  }

  /** Whether this failure may be the worker's alone. If so, tabs make the requests from now on. */
  fallsBack(via: Transport, failure: Failure): boolean {
    if (via === "tab") return false;
    const isSuspect = this.isSuspect(failure);
    if (isSuspect && this.state.via === "worker") {
      this.state = { via: "tab", isProven: false };
      this.isProbing = true;
      return true;
    }
    return this.state.via === "tab" && (isSuspect || failure === "login");
  }

  /** No tab is open to make the requests, so the worker is on trial again. */
  leaveTabs(): void {
    if (this.state.via === "tab") this.state = { via: "worker", isProven: false };
    this.isProbing = false;
  }

  reset(): void {
    const keepsTab = this.state.via === "tab" && this.state.isProven;
    this.state = { via: keepsTab ? "tab" : "worker", isProven: keepsTab };
    this.isProbing = false;
  }
}
