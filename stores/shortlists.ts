import type { ShortlistOverview } from "~lib/library/shortlist";

import { createStore } from "./create-store";

interface ShortlistsState {
  /** Unknown until they are first read. */
  lists?: ShortlistOverview["lists"];
  shortlistedIds: ReadonlySet<string>;
}

export const useShortlists = createStore<ShortlistsState>({ shortlistedIds: new Set() });
