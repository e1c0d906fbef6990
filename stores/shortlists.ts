import type { ShortlistOverview } from "~lib/library/shortlist";

import { createStore } from "./create-store";

interface ShortlistsState {
  /** Unknown until they are first read. */
  lists?: ShortlistOverview["lists"];
  shortlistedIds: ReadonlySet<string>;
  /** The list that this page last added to. */
  lastAddition?: { name: string };
}

export const useShortlists = createStore<ShortlistsState>({ shortlistedIds: new Set() });

export function setOverview({ lists, ids }: ShortlistOverview): void {
  useShortlists.setState({ lists, shortlistedIds: new Set(ids) });
}
