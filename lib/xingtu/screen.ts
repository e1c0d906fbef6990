import type { Creator } from "./creator";
import { findGrid, readRows, type Grid, type GridProblem, type RenderedRow } from "./grid";
import { joinByName, joinByPageText, joinByPosition, type Join } from "./join";
import { isAnswered, isPending, type AnsweredCall, type ListCall } from "./list-feed";
import { isEmptyStateShown, isReplaced, readPageText, readShownCount } from "./page";
import { sitePager } from "./pager";
import { isRendered, isToldWhole } from "./row-evidence";

/** How long after the last response the page is taken to have drawn whatever it will draw. */
export const DRAW_GRACE_MS = 400;
/** A request that has been out this long no longer keeps rows waiting. */
export const STALLED_MS = 10_000;

/** `waiting` may yet turn into a creator by itself; `uncertain` will not. */
export type ScreenRow = Creator | "waiting" | "uncertain";

export interface Screen {
  grid: Grid | GridProblem;
  rows: ScreenRow[];
  /** The response on screen, and the others that it cannot be told from. */
  shown: AnsweredCall | undefined;
  rivals: AnsweredCall[];
  /** The search on screen, even when its request failed. */
  searchKey: string | undefined;
  /** No list is on its way or about to be drawn. */
  isSettled: boolean;
}

function isBusy(call: ListCall, now: number): boolean {
  return isPending(call)
    ? now - call.startedAt < STALLED_MS
    : now - (call.endedAt ?? 0) < DRAW_GRACE_MS;
}

/** The finished requests of the user's last action: one action can fire several searches. */
function latestAction(calls: ListCall[]): ListCall[] {
  const done = calls.filter((call) => call.phase === "done");
  const since = (done.at(-1)?.startedAt ?? 0) - DRAW_GRACE_MS;
  return done.filter((call) => (call.endedAt ?? 0) >= since);
}

/** Works out which of the page's racing list responses is the one on screen. */
export class ScreenReader {
  private shown: AnsweredCall | undefined;
  private rivals: AnsweredCall[] = [];
  private confirmed: AnsweredCall | undefined;
  private searchKey: string | undefined;

  read(calls: ListCall[]): Screen {
    const now = performance.now();
    const isSettled = !calls.some((call) => isBusy(call, now));
    const grid = findGrid();
    const rendered = typeof grid === "string" ? [] : readRows(grid);
    const hasEvidence = rendered.some(isRendered);
    const isHidden = typeof grid !== "string" && isReplaced(grid.root);
    const { candidates, creators } = this.join(
      rendered,
      calls,
      isSettled,
      isHidden && !hasEvidence,
    );

    const likeliest = candidates.at(-1);
    // The page may draw a response before its body reaches us, so another must not be taken for it.
    const isArriving = calls.some((call) => call.phase === "arriving" && isBusy(call, now));
    const isSameSearch = candidates.length === 1 && likeliest?.searchKey === this.searchKey;
    // Shortened names may all stay the same from one list to the next.
    const isUnchanged = (): boolean =>
      likeliest === this.shown && rendered.some((row, index) => isToldWhole(row, creators[index]));
    const isTrusted =
      isSettled || (hasEvidence ? !isArriving || isUnchanged() : isSameSearch && !isArriving);

    if (isTrusted && (likeliest || isSettled)) {
      this.shown = likeliest;
      this.rivals = candidates.slice(0, -1);
      this.searchKey = (likeliest ?? this.findUnanswered(calls))?.searchKey;
      if (hasEvidence && candidates.length === 1) this.confirmed = likeliest;
    }
    const rows = rendered.map((row, index): ScreenRow => {
      const creator = isTrusted ? creators[index] : undefined;
      if (creator) return creator;
      return isSettled && (isRendered(row) || !likeliest) ? "uncertain" : "waiting";
    });
    const { shown, rivals, searchKey } = this;
    return { grid, rows, shown, rivals, searchKey, isSettled };
  }

  /** With no list on screen, a refusal of the search that was there does not make it another search. */
  private findUnanswered(calls: ListCall[]): ListCall | undefined {
    const latest = latestAction(calls);
    return (
      latest.find((call) => call.refusal && call.searchKey === this.searchKey) ?? latest.at(-1)
    );
  }

  private join(
    rows: RenderedRow[],
    calls: ListCall[],
    isSettled: boolean,
    isHidden: boolean,
  ): Join {
    const answered = calls.filter(isAnswered);
    // A list can stay on screen for longer than the feed remembers it.
    if (this.shown && !answered.includes(this.shown)) answered.unshift(this.shown);
    const hints = {
      activePage: sitePager.activePage(),
      movedAt: sitePager.lastMoveAt(),
      touchedAt: sitePager.touchedAt(),
      readCount: readShownCount,
      previous: this.confirmed,
      searchKey: this.searchKey,
      isReplaced: isHidden,
    };
    const recent = latestAction(calls).filter(isAnswered);

    if (rows.length === 0) {
      const isEmpty = (call: AnsweredCall): boolean => call.list.creators.length === 0;
      if (isEmptyStateShown())
        return { candidates: recent.filter(isEmpty).slice(-1), creators: [] };
      return joinByPageText(isSettled ? readPageText() : "", recent, hints);
    }
    const join = joinByPosition(rows, rows.some(isRendered) ? answered : recent, hints);
    return join.candidates.length > 0 || !isSettled ? join : joinByName(rows, answered, hints);
  }
}
