import * as v from "valibot";

import { TickChangeSchema, type SavedScan } from "~lib/library/saved-scan";
import { SetupSchema, type Setup } from "~lib/library/setup";
import { PeriodSchema } from "~lib/rates/types";

const searchKey = v.string();

export const SEARCH_REQUESTS = {
  findScans: v.object({ searchKey, period: PeriodSchema }),
  changeTicks: v.object({ searchKey, changes: v.array(TickChangeSchema) }),
  readSetup: v.object({ searchKey }),
  saveSetup: v.object({ searchKey, setup: SetupSchema }),
};

export interface SearchReplies {
  findScans: SavedScan[] | undefined;
  /** All of the search's ticks; none where no scan of it is saved. */
  changeTicks: string[] | undefined;
  readSetup: Setup | undefined;
  /** Whether it was stored. */
  saveSetup: boolean | undefined;
}
