import { render } from "@testing-library/react";

import { ViewContext } from "~ui/results/use-view";

export function renderIn(view, element) {
  return render(element, {
    wrapper: ({ children }) => <ViewContext value={view}>{children}</ViewContext>,
  });
}
