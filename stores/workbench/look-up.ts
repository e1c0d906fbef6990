import type { Keeper } from "~lib/look-up/keeper";
import type { List } from "~lib/look-up/list";
import type { LookUp } from "~lib/look-up/look-up";
import type { Period } from "~lib/rates/types";
import type { Row } from "~lib/results/row";
import type { StopCause } from "~lib/scan/interruption";

import { createStore } from "../create-store";

/** The list in the table. */
export interface Shown {
  label: string;
  lookUp: LookUp;
  keeper: Keeper;
  /** None for a look-up that was brought back from the saved scans. */
  list?: List;
}

export interface Run {
  done: number;
  secondsLeft?: number;
  isPaused: boolean;
}

interface LookUpState {
  text: string;
  /** The last file chosen, or why it was refused. */
  upload?: { name: string; list?: List; refusal?: string };
  /** What 开始查询 takes: whichever was changed last. */
  source: "text" | "upload";
  period: Period;
  isReading: boolean;
  shown?: Shown;
  rows: Row[];
  isStarted: boolean;
  run?: Run;
  unfinished?: StopCause;
  isUnsaved: boolean;
}

export const useLookUp = createStore<LookUpState>({
  text: "",
  source: "text",
  period: 30,
  isReading: false,
  rows: [],
  isStarted: false,
  isUnsaved: false,
});
