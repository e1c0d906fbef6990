import { createStore } from "./create-store";

/** The charts take the room of four rows, so every page starts with them folded. */
export const useCharts = createStore({ areShown: false });
