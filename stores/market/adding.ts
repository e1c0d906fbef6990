import type { Row } from "~lib/results/row";

import { createStore } from "../create-store";
import { readShownRows } from "./collection";

/** The row of the site's list for which a shortlist is being chosen. */
export const useAdding = createStore<{ row?: Row }>({});

export function beginAdding(authorId: string): void {
  useAdding.setState({ row: readShownRows().find(({ creator }) => creator.id === authorId) });
}
