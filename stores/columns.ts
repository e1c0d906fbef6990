import { HIDDEN_AT_FIRST } from "~lib/results/shown-columns";

import { createStore } from "./create-store";

/** The choice of columns is the same in every table. */
export const useColumns = createStore<{ hiddenColumns: string[] }>({
  hiddenColumns: HIDDEN_AT_FIRST,
});
