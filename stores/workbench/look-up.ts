import type { LookUp } from "~lib/look-up/look-up";
import type { LookUpRow } from "~lib/look-up/look-up-row";
import type { List } from "~lib/look-up/reading/list";
import type { LookUpHead, SavedList, Source } from "~lib/look-up/saved/saved-look-up";
import type { Period } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";

import { createStore } from "../create-store";

export interface Run {
  /** In creators. */
  done: number;
  count: number;
  /** Unknown until the first report. */
  secondsLeft?: number | undefined;
  isPaused: boolean;
}

/** A list in a table: one that was just read, or a look-up of it. */
export interface OpenLookUp {
  head: LookUpHead;
  /** Given by the user. */
  name?: string | undefined;
  list: SavedList;
  /** The list with its cells. A look-up that was opened again reads them only when it needs them. */
  cells?: List | undefined;
  /** None for a look-up of format 2. */
  source: Source | undefined;
  lookUp: LookUp;
  rows: LookUpRow[];
  isStarted: boolean;
  run?: Run | undefined;
  unfinished?: StopCause | undefined;
  /** What is stored, as far as this tab knows. */
  stored?: { revision: number; list: SavedList } | undefined;
  /** Why the last save failed. */
  saveFailure?: string | undefined;
}

/** By id. 批量查询 and 抓取记录 may show the same one, or one each. */
export const useOpenLookUps = createStore<Partial<Record<string, OpenLookUp>>>({});

export function openLookUp(id: string | undefined): OpenLookUp | undefined {
  return id === undefined ? undefined : useOpenLookUps.getState()[id];
}

export function changeLookUp(id: string, change: Partial<OpenLookUp>): void {
  const open = openLookUp(id);
  if (open) useOpenLookUps.setState({ [id]: { ...open, ...change } });
}

interface LookUpTabState {
  text: string;
  /** The last file chosen: the open look-up that holds it, or why it was refused. */
  upload?: { name: string; id?: string; refusal?: string } | undefined;
  /** What 开始查询 takes: whichever was changed last. */
  source: "text" | "upload";
  period: Period;
  wantsPrices: boolean;
  isReading: boolean;
  shownId?: string | undefined;
}

export const useLookUpTab = createStore<LookUpTabState>({
  text: "",
  source: "text",
  period: 30,
  wantsPrices: true,
  isReading: false,
});

/** Why 开始查询 has nothing to take, after a file was refused. */
export function refusalIn({ source, upload }: LookUpTabState): string | undefined {
  return source === "upload" ? upload?.refusal : undefined;
}
