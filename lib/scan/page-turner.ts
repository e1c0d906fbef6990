import type { Changes } from "~lib/util/changes";
import type { ListPage } from "~lib/xingtu/list-api";
import { isPending, type ListCall } from "~lib/xingtu/list-feed";
import type { Move, Pager } from "~lib/xingtu/pager";

import { Interruption, needsUser, type StopCause } from "./interruption";

const PAGER_WAIT_MS = 5000;
/** For a pager that was not there to begin with. */
const ABSENT_PAGER_WAIT_MS = 500;
const REACTION_WAIT_MS = 3000;
const PAGE_TIMEOUT_MS = 12_000;
const OTHER_SEARCH_WAIT_MS = 11_000;
const RETRY_DELAY_MS = 1000;
/** A page gets three tries; a timeout, being slow, counts double. */
const MAX_STRIKES = 3;

/** The market page, as a scan sees it. */
export interface Site {
  pager: Pager;
  calls: () => ListCall[];
  searchKey: () => string | undefined;
  isSettled: () => boolean;
  /** Announces each change to any of the above. */
  changes: Changes;
  /** Resolves when the shared pace allows a page turn, `extraMs` later than usual. */
  awaitTurn: (extraMs: number, signal: AbortSignal) => Promise<void>;
}

/** Reaches pages of one search through the site's own pager. It makes no request itself. */
export class PageTurner {
  private mayJump = true;
  private watchedFromId: number;
  private readonly pagerWaitMs: number;

  constructor(
    private readonly site: Site,
    private readonly searchKey: string,
    private readonly onPage: (page: ListPage) => void,
  ) {
    // A list that has arrived may not be on screen yet.
    this.watchedFromId = site.isSettled() ? this.lastCallId() : 0;
    const isAbsent = site.isSettled() && !site.pager.exists();
    this.pagerWaitMs = isAbsent ? ABSENT_PAGER_WAIT_MS : PAGER_WAIT_MS;
  }

  /** Loads the page afresh, by way of other pages if the pager offers no direct move. */
  async load(target: number, signal: AbortSignal): Promise<void> {
    let strikes = 0;
    let trouble: StopCause | undefined;
    for (;;) {
      await this.site.awaitTurn(strikes * RETRY_DELAY_MS, signal);
      await this.awaitOtherSearches(signal);
      const move = await this.awaitMove(target, signal);
      // The user may have searched while the pager was disabled.
      if (this.site.calls().some((call) => this.isNewSearch(call))) continue;
      if (!move)
        throw new Interruption(trouble ?? (this.site.pager.exists() ? "pagerStuck" : "noPager"));

      const outcome = await this.perform(move, signal);
      if (typeof outcome !== "string") {
        this.onPage(outcome);
        if (outcome.page === target) return;
        // A pager that leads elsewhere than it says must not be followed for ever.
        if (outcome.page === move.page) continue;
      }
      trouble = typeof outcome === "string" ? outcome : "pagerStuck";
      if (move.isJump && trouble === "pagerStuck") this.mayJump = false;
      strikes += trouble === "pageTimeout" ? 2 : 1;
      if (strikes >= MAX_STRIKES) throw new Interruption(trouble);
    }
  }

  private lastCallId(): number {
    return this.site.calls().at(-1)?.id ?? 0;
  }

  private isNewSearch({ searchKey, phase, id }: ListCall): boolean {
    return searchKey !== this.searchKey && phase !== "aborted" && id > this.watchedFromId;
  }

  /** A request for another search may be the user's, and then the pager is no longer ours. */
  private async awaitOtherSearches(signal: AbortSignal): Promise<void> {
    const { calls, changes, isSettled, searchKey } = this.site;
    const isOther = (call: ListCall): boolean =>
      this.isNewSearch(call) || (call.searchKey !== this.searchKey && isPending(call));
    if (calls().some(isOther)) await changes.until(isSettled, signal, OTHER_SEARCH_WAIT_MS);
    if (searchKey() !== this.searchKey) throw new Interruption("searchChanged");
    this.watchedFromId = this.lastCallId();
  }

  private awaitMove(target: number, signal: AbortSignal): Promise<Move | undefined> {
    const { pager, changes } = this.site;
    const plan = (): Move | undefined => {
      // After a failure the pager already stands on the page, and ignores a click on it.
      const neighbour = target === 1 ? 2 : target - 1;
      return pager.planMove(pager.activePage() === target ? neighbour : target, this.mayJump);
    };
    return changes.until(plan, signal, this.pagerWaitMs);
  }

  private async perform(move: Move, signal: AbortSignal): Promise<ListPage | StopCause> {
    const { calls, changes } = this.site;
    const since = this.lastCallId();
    const hasBegun = (): boolean => this.lastCallId() > since;
    const ours = (): ListCall[] =>
      calls().filter((call) => call.id > since && call.searchKey === this.searchKey);
    const findOutcome = (): ListCall | undefined =>
      ours().findLast((call) => call.list && call.page === move.page) ??
      (ours().some(isPending) ? undefined : ours().findLast((call) => call.phase === "done"));

    signal.throwIfAborted();
    await move.perform(hasBegun);
    if (!(await changes.until(hasBegun, signal, REACTION_WAIT_MS))) return "pagerStuck";
    const { list, refusal } = (await changes.until(findOutcome, signal, PAGE_TIMEOUT_MS)) ?? {};
    if (list) return list;
    if (!refusal) return "pageTimeout";

    if (needsUser(refusal.failure) || refusal.failure === "tierLimit") {
      throw new Interruption(refusal.failure);
    }
    return refusal.failure === "throttled" || refusal.failure === "network"
      ? refusal.failure
      : "pageFailed";
  }
}
