import type { StopCause } from "~lib/scan/interruption";
import type { Creator } from "~lib/xingtu/creator";
import type { GridProblem } from "~lib/xingtu/grid";
import type { ListPage } from "~lib/xingtu/list-api";
import type { ScreenRow } from "~lib/xingtu/screen";

import { createStore } from "../create-store";

export type ScreenProblem = GridProblem | "noList" | "unknownList" | "ambiguous";

/** What the site shows now. */
export interface ScreenState {
  rows: ScreenRow[];
  list?: ListPage;
  searchKey?: string;
  /** Other searches that answered with the very same creators. */
  rivalKeys: string[];
  isSettled: boolean;
  problem?: ScreenProblem;
  /** Why the site gave the page no list. */
  refusal?: StopCause;
  hasOtherCopy?: boolean;
}

export const useScreen = createStore<ScreenState>({ rows: [], rivalKeys: [], isSettled: false });

export function shownCreators(): Creator[] {
  return useScreen.getState().rows.filter((row) => typeof row !== "string");
}
