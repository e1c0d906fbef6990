import type { RateState } from "~lib/rates/state";
import type { RateWindow } from "~lib/rates/types";
import type { Creator } from "~lib/xingtu/creator";

/** A creator with their rates: the unit of the list, the table, the exports and a batch. */
export interface Row {
  creator: Creator;
  rates: RateState;
  window: RateWindow;
}
