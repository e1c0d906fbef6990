import type { Failure } from "~lib/rates/types";
import { needsUser } from "~lib/scan/interruption";
import type { Resource } from "~lib/xingtu/resources/resource";

import { steadyNow } from "./clock";
import type { Tab } from "./tab";

const CAPTCHA_HALT_MS = 10 * 60_000;

/** Plain data, so that it outlives the worker. */
export interface HaltsState {
  all?: {
    cause: Failure;
    at: number;
    /** The tabs whose user has been told of it. */
    tabIds: (number | undefined)[];
  };
  /** Why each is off, by the resource's name. */
  switchedOff: Partial<Record<string, Failure>>;
}

/** What may not be asked until the user continues: anything at all, or single resources. */
export class Halts {
  state: HaltsState = { switchedOff: {} };

  constructor(
    private readonly tabs: ReadonlySet<Tab>,
    private readonly onChange: () => void,
  ) {}

  get cause(): Failure | undefined {
    return this.state.all?.cause;
  }

  whyOff({ name }: Resource): Failure | undefined {
    return this.state.switchedOff[name];
  }

  haltAll(cause: Failure): void {
    if (this.cause && (needsUser(this.cause) || !needsUser(cause))) return;
    this.state.all = { cause, at: steadyNow(), tabIds: [...this.tabs].map(({ info }) => info.id) };
    this.onChange();
    for (const tab of this.tabs) tab.halt(cause);
  }

  switchOff(resource: Resource, cause: Failure): void {
    if (this.cause ?? this.whyOff(resource)) return;
    this.state.switchedOff[resource.name] = cause;
    this.onChange();
    for (const tab of this.tabs) tab.switchOff(resource, cause);
  }

  /** Starting anew is how users get past a halt; but opening another tab has solved no captcha. */
  mayBeLiftedBy({ info }: Tab): boolean {
    const { all } = this.state;
    const isUnsolved = all?.cause === "captcha" && steadyNow() - all.at < CAPTCHA_HALT_MS;
    if (!isUnsolved || all.tabIds.includes(info.id)) return true;
    // An extension page is about to be told, and has no other way to continue.
    if (info.origin === undefined) {
      all.tabIds.push(info.id);
      this.onChange();
    }
    return false;
  }

  /** Gives whether there was anything to lift. */
  lift(): boolean {
    if (!this.cause && Object.keys(this.state.switchedOff).length === 0) return false;
    this.state = { switchedOff: {} };
    return true;
  }
}
