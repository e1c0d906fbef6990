import { logError } from "~lib/errors/log";
import type { Question } from "~lib/xingtu/question";

import { continueClock, readClock, type ClockReading } from "./clock";
import type { EndpointState } from "./endpoint-choice";
import type { Halts, HaltsState } from "./halts";
import type { PacerState } from "./pacer";
import type { Policy } from "./policy";
import type { ResourceState } from "./resource-state";
import type { ReplyLog, Sender } from "./sender";
import type { TransportState } from "./transport-choice";

/** Session storage ends with the browser and with an update, so it is never migrated. */
interface Stored {
  /** Small, as it is written before every paced request. */
  "requests.v3"?: {
    clock: ClockReading;
    halts: HaltsState;
    pacer: PacerState;
    resources: {
      endpoints: EndpointState;
      transport: TransportState;
      knownGood: Question[];
      lastReplies: ResourceState["lastReplies"];
    }[];
  };
  "requests.log.v3"?: ReplyLog;
}

const SAVE_DELAY_MS = 500;

function store(items: Stored): void {
  chrome.storage.session.set(items).catch((error: unknown) => logError("saving the pace", error));
}

/** Hands the halts, the pace and the routes from one worker to the next. */
export class Session {
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly policy: Policy,
    private readonly halts: Halts,
    private readonly sender: Sender,
  ) {}

  noteChange(isUrgent: boolean): void {
    if (isUrgent) store(this.readState());
    else this.timer ??= setTimeout(() => this.saveAll(), SAVE_DELAY_MS);
  }

  saveAll(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    store({ ...this.readState(), "requests.log.v3": this.sender.log });
  }

  async restore(): Promise<void> {
    const stored = await chrome.storage.session.get<Stored>(["requests.v3", "requests.log.v3"]);
    const { "requests.v3": state, "requests.log.v3": log } = stored;
    if (log) this.sender.log = log;
    if (!state) return;
    continueClock(state.clock);
    this.halts.state = state.halts;
    this.policy.pacer.state = state.pacer;
    for (const [index, resource] of this.policy.states.all.entries()) {
      const saved = state.resources[index];
      if (!saved) continue;
      resource.endpoints.state = saved.endpoints;
      resource.transport.state = saved.transport;
      resource.unconfirmed.knownGood = saved.knownGood;
      resource.lastReplies = saved.lastReplies;
    }
    // If the wall clock was set back, the next worker must count from its new time.
    store(this.readState());
  }

  private readState(): Stored {
    const resources = this.policy.states.all.map((state) => ({
      endpoints: state.endpoints.state,
      transport: state.transport.state,
      knownGood: state.unconfirmed.knownGood,
      lastReplies: state.lastReplies,
    }));
    const { state: pacer } = this.policy.pacer;
    return { "requests.v3": { clock: readClock(), halts: this.halts.state, pacer, resources } };
  }
}
