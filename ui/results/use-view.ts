import { createContext, use } from "react";

import type { View, ViewState } from "~stores/view";

/** Gives the controls and the table below it the view that they show and change. */
export const ViewContext = createContext<View | undefined>(undefined);

export function useViewStore(): View {
  const view = use(ViewContext);
  if (!view) throw new Error("A table's controls need a ViewContext around them");
  return view;
}

export function useView<T>(select: (state: ViewState) => T): T {
  return useViewStore()(select);
}
