import { expect, test, vi } from "vitest";

import { logError, recentErrors } from "~lib/errors/log";

test("every error goes to the console, and the last ten are kept", () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => undefined);
  for (let count = 1; count <= 12; count++) logError("export", count);
  expect(printed).toHaveBeenLastCalledWith("[star-chart-search-enhancer] export", 12);
  expect(recentErrors().map(({ error }) => error)).toEqual([3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
});
