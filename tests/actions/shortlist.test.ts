import { expect, test } from "vitest";

import { draftShortlist } from "~actions/shortlist";
import { factsOfCreator } from "~lib/creators/to-facts";
import { LookUp } from "~lib/look-up/look-up";
import { setTicks, createView } from "~stores/view";

import { creator, idOf } from "../support/fixtures";

const view = createView();

test("a shortlist takes each creator of a look-up once, and no id that the site has not confirmed", () => {
  const lines = [1, 2, 1, 3].map((number, row) => ({ sheet: 0, row, text: "", id: idOf(number) }));
  const lookUp = new LookUp(lines, 30);
  lookUp.addFinding(idOf(1), { facts: factsOfCreator(creator(1)), figures: "done" });
  lookUp.addFinding(idOf(2), { facts: {}, figures: "notFound" });
  lookUp.addMatch(lines[1], { status: "notFound" });
  const rows = lookUp.rows();
  setTicks(
    view,
    rows.map((row) => row.creator.key),
    true,
  );
  const { members, withoutId } = draftShortlist(view, { rows, unfinished: "stopped" });
  expect([members.map((member) => member.creator.id), withoutId]).toEqual([[idOf(1)], 2]);
});
