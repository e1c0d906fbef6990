import type { Question } from "~lib/rates/questions";

import { newProgress, type Progress } from "./attempt";
import { steadyNow } from "./clock";
import type { Doubts } from "./doubts";
import type { Policy } from "./policy";
import type { Tab } from "./tab";

export interface Next {
  tab: Tab;
  key: Question;
  progress: Progress;
  /** The run that this request is to check. */
  checks?: Doubts;
}

/** A check is filed under its run, as somebody may want its witness at the same time. */
export type FlightKey = Question | Doubts;

/** A held answer waits this long for a request that is out, and not for its timeout. */
const STRAGGLER_MS = 1500;

/** What all tabs are waiting for, and who goes next. */
export class Queue {
  readonly tabs = new Set<Tab>();
  readonly progress = new Map<Question, Progress>();

  constructor(
    private readonly policy: Policy,
    private readonly flights: ReadonlyMap<FlightKey, { startedAt: number }>,
  ) {}

  isWanted(key: FlightKey): boolean {
    if (typeof key !== "string") return key.keys().length > 0;
    return [...this.tabs].some((tab) => tab.wants(key));
  }

  forgetUnwanted(): void {
    for (const key of this.progress.keys()) if (!this.isWanted(key)) this.progress.delete(key);
    this.policy.dropDoubts((key) => !this.isWanted(key));
  }

  /** Tabs take turns. */
  sendToBack(tab: Tab): void {
    if (this.tabs.delete(tab)) this.tabs.add(tab);
  }

  /** The runs that must be settled now: a long one, or one that a tab's work has ended on. */
  dueRuns(): { doubts: Doubts; tab: Tab }[] {
    return Object.values(this.policy.doubts).flatMap((doubts) => {
      const held = this.flights.has(doubts) ? [] : doubts.keys();
      const tab = [...this.tabs].find(
        (tab) =>
          held.some((key) => tab.wants(key)) &&
          (doubts.isLong ||
            tab.wantsOnly(
              (key) => this.isHeld(key) || this.straggles(key) || tab.awaitsProfile(key),
            )),
      );
      return tab ? [{ doubts, tab }] : [];
    });
  }

  /** With nobody ready, gives the time when somebody will be. */
  pick(): Next | number {
    for (const { doubts, tab } of this.dueRuns()) {
      const key = this.policy.witnessOf(doubts);
      const { progress } = doubts;
      if (!key) continue;
      return progress.notBefore > steadyNow()
        ? progress.notBefore
        : { tab, key, progress, checks: doubts };
    }
    return this.pickQuestion();
  }

  /** When a run may next fall due with no answer arriving. */
  nextStragglerAt(): number {
    const times = [...this.flights.values()].map(({ startedAt }) => startedAt + STRAGGLER_MS);
    return Math.min(...times.filter((at) => at > steadyNow()));
  }

  private straggles(key: Question): boolean {
    return (this.flights.get(key)?.startedAt ?? Infinity) + STRAGGLER_MS <= steadyNow();
  }

  private isHeld(key: Question): boolean {
    return this.policy.doubtsOf(key).has(key);
  }

  /**
   * Shown pages go before backlogs, and within each, retries go last, so that a short outage does
   * not use up anyone's tries.
   */
  private pickQuestion(): Next | number {
    let wakeAt = Infinity;
    for (const queue of ["shown", "backlog"] as const) {
      let retry: Next | undefined;
      for (const tab of this.tabs) {
        for (const key of tab[queue]) {
          if (this.flights.has(key) || this.isHeld(key) || tab.awaitsProfile(key)) continue;
          const progress = this.progress.get(key) ?? newProgress();
          if (progress.notBefore === 0) return { tab, key, progress };
          if (progress.notBefore <= steadyNow()) retry ??= { tab, key, progress };
          else wakeAt = Math.min(wakeAt, progress.notBefore);
        }
      }
      if (retry) return retry;
    }
    return wakeAt;
  }
}
