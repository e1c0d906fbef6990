import type { Question } from "~lib/xingtu/question";
import { resourceOf } from "~lib/xingtu/resources";
import type { Resource } from "~lib/xingtu/resources/resource";

import { newProgress, type Progress } from "./attempt";
import { steadyNow } from "./clock";
import type { Policy } from "./policy";
import type { Tab } from "./tab";
import type { Unconfirmed } from "./unconfirmed";

export interface Next {
  tab: Tab;
  key: Question;
  progress: Progress;
  /** The run that this request is to check. */
  checks?: Unconfirmed;
}

/** A check is filed under its run, as somebody may want the same question at the same time. */
export type RequestKey = Question | Unconfirmed;

export interface OpenRequest {
  resource: Resource;
  controller: AbortController;
  startedAt: number;
  /** The tab that makes it for itself. */
  madeBy: Tab | undefined;
}

/** A held answer waits this long for a request that is out, and not for its timeout. */
const SLOW_REQUEST_MS = 1500;

/** What all tabs are waiting for, and who goes next. */
export class Queue {
  readonly tabs = new Set<Tab>();
  readonly progress = new Map<Question, Progress>();
  readonly open = new Map<RequestKey, OpenRequest>();

  constructor(private readonly policy: Policy) {}

  isWanted(key: RequestKey): boolean {
    if (typeof key !== "string") return key.keys().length > 0;
    return [...this.tabs].some((tab) => tab.wants(key));
  }

  forgetUnwanted(): void {
    for (const key of this.progress.keys()) if (!this.isWanted(key)) this.progress.delete(key);
    this.policy.states.dropUnconfirmed((key) => !this.isWanted(key));
  }

  /** Tabs take turns. */
  sendToBack(tab: Tab): void {
    if (this.tabs.delete(tab)) this.tabs.add(tab);
  }

  /** The runs that must be settled now: a long one, or one that a tab's work has ended on. */
  dueRuns(): { unconfirmed: Unconfirmed; tab: Tab }[] {
    return this.policy.states.all.flatMap(({ unconfirmed }) => {
      const held = this.open.has(unconfirmed) ? [] : unconfirmed.keys();
      const tab = [...this.tabs].find(
        (tab) =>
          held.some((key) => tab.wants(key)) &&
          (unconfirmed.isLong || tab.wantsOnly((key) => this.isNotSoon(tab, key))),
      );
      return tab ? [{ unconfirmed, tab }] : [];
    });
  }

  /** With nobody ready, gives the time when somebody will be. */
  pick(): Next | number {
    for (const { unconfirmed, tab } of this.dueRuns()) {
      const key = this.policy.states.checkFor(unconfirmed);
      if (!key) continue;
      const { progress, resource } = unconfirmed;
      const readyAt = Math.max(progress.notBefore, this.readyAt(resource));
      return readyAt > steadyNow() ? readyAt : { tab, key, progress, checks: unconfirmed };
    }
    return this.pickQuestion();
  }

  /** When a run may next fall due with no answer arriving. */
  nextSlowAt(): number {
    const times = [...this.open.values()].map(({ startedAt }) => startedAt + SLOW_REQUEST_MS);
    return Math.min(...times.filter((at) => at > steadyNow()));
  }

  /** Its answer is too far off for a held one to wait for. */
  private isNotSoon(tab: Tab, key: Question): boolean {
    const isSlow = (this.open.get(key)?.startedAt ?? Infinity) + SLOW_REQUEST_MS <= steadyNow();
    return (
      isSlow || resourceOf(key).lane === "search" || this.isHeld(key) || tab.awaitsIdCheck(key)
    );
  }

  private isHeld(key: Question): boolean {
    return this.policy.states.of(resourceOf(key)).unconfirmed.has(key);
  }

  /** `Infinity` while the resource waits for a request that is out. */
  private readyAt(resource: Resource): number {
    const open = [...this.open.values()].map((request) => request.resource);
    if (resource.lane === "search")
      return open.some(({ lane }) => lane === "search") ? Infinity : this.policy.pacer.nextTurnAt();
    return open.length > 0 && this.policy.states.of(resource).transport.isProbing ? Infinity : 0;
  }

  /**
   * Shown pages go before backlogs, and within each, retries go last, so that a short outage does
   * not use up anyone's tries.
   */
  private pickQuestion(): Next | number {
    const now = steadyNow();
    const ready = new Map(
      this.policy.states.all.map(({ resource }) => [resource, this.readyAt(resource)]),
    );
    let wakeAt = Infinity;
    for (const queue of ["shown", "backlog"] as const) {
      let retry: Next | undefined;
      for (const tab of this.tabs) {
        for (const key of tab[queue]) {
          const progress = this.progress.get(key);
          const readyAt = Math.max(ready.get(resourceOf(key)) ?? 0, progress?.notBefore ?? 0);
          if (readyAt > now) wakeAt = Math.min(wakeAt, readyAt);
          else if (this.open.has(key) || this.isHeld(key) || tab.awaitsIdCheck(key)) continue;
          else if (progress?.notBefore) retry ??= { tab, key, progress };
          else return { tab, key, progress: progress ?? newProgress() };
        }
      }
      if (retry) return retry;
    }
    return wakeAt;
  }
}
