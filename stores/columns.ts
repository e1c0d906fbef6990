import { DEFAULT_PREFERENCES } from "~lib/preferences";

import { createStore } from "./create-store";

/** The choice of columns is the same in every table. */
export const useColumns = createStore({ shown: DEFAULT_PREFERENCES.shownColumns });
