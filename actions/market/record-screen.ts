import { sameItems } from "~lib/util/memoize";
import { sameCreators } from "~lib/xingtu/join";
import type { ListCall } from "~lib/xingtu/list-feed";
import { isEmptyStateShown } from "~lib/xingtu/page";
import type { Screen } from "~lib/xingtu/screen";

import { useScreen, type ScreenProblem, type ScreenState } from "~stores/market/screen";

function isAmbiguous({ shown, rivals }: Screen): boolean {
  return rivals.some((rival) => shown && !sameCreators(rival, shown));
}

function findProblem(screen: Screen, latest: ListCall | undefined): ScreenProblem | undefined {
  // Rows that are not yet rendered may still settle it.
  if (isAmbiguous(screen)) return screen.rows.includes("waiting") ? undefined : "ambiguous";
  if (!screen.shown) {
    if (latest?.refusal) return latest.refusal.failure === "unreadable" ? "unknownList" : undefined;
    return screen.rows.length === 0 && isEmptyStateShown() ? undefined : "noList";
  }
  return typeof screen.grid === "string" && screen.shown.list.creators.length > 0
    ? screen.grid
    : undefined;
}

/** Puts a reading into the store, which is left untouched when nothing has changed. */
export function recordScreen(screen: Screen, calls: ListCall[]): void {
  const before = useScreen.getState();
  const { rows, shown, rivals, searchKey, isSettled } = screen;
  const latest = calls.findLast((call) => call.phase === "done");
  const rivalKeys = rivals.map((rival) => rival.searchKey);
  const next: ScreenState = {
    rows: sameItems(rows, before.rows) ? before.rows : rows,
    rivalKeys: sameItems(rivalKeys, before.rivalKeys) ? before.rivalKeys : rivalKeys,
    list: isAmbiguous(screen) ? undefined : shown?.list,
    searchKey,
    isSettled,
    problem: isSettled ? findProblem(screen, latest) : undefined,
    refusal: latest?.refusal?.failure,
  };
  const keys = Object.keys(next) as (keyof ScreenState)[];
  if (keys.some((key) => next[key] !== before[key])) useScreen.setState(next);
}
