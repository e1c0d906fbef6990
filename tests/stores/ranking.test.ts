import { expect, test } from "vitest";

import { rankingOf } from "~stores/ranking";
import { createView } from "~stores/view";

test("sets that share a view each keep their ranking, or React would redraw for ever", () => {
  const [view, rows] = [createView(), []];
  const sets = [{ rows }, { rows, columns: [] }, { rows: [] }];
  const first = sets.map((set) => rankingOf(view, set));
  for (const [index, set] of sets.entries()) expect(rankingOf(view, set)).toBe(first[index]);
});
