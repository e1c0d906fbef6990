import "../support/fresh-database";

import { expect, test } from "vitest";

import { forEveryone } from "~background/preferences/handlers";
import { DEFAULT_PREFERENCES } from "~lib/preferences";
import { storedValue } from "~lib/storage/database";

const { changePreferences, loadPreferences } = forEveryone;
const typed = { drafts: { single: "0.1", personal: "", pages: "7" }, range: "custom" };

async function load(older) {
  await storedValue("preferences").write({ ...typed, ...older });
  return loadPreferences();
}

test("changes from several tabs at once each keep the others", async () => {
  await Promise.all([
    changePreferences({ column: { id: "cpe", isShown: true } }),
    changePreferences({ drafts: { single: "0.25" } }),
    changePreferences({ column: { id: "id", isShown: false } }),
    changePreferences({ drafts: { pages: "3" }, range: "custom" }),
  ]);
  expect(await loadPreferences()).toEqual({
    version: 3,
    drafts: { single: "0.25", personal: "", pages: "3" },
    range: "custom",
    shownColumns: [...DEFAULT_PREFERENCES.shownColumns.filter((id) => id !== "id"), "cpe"],
  });
});

test("a choice of columns stored by version 1 is kept, and gains the cost alone", async () => {
  const { shownColumns, ...others } = await load({ hiddenColumns: ["region"] });
  expect(others).toEqual({ version: 3, ...typed });
  expect(shownColumns).toHaveLength(20);
  expect(["region", "themes", "cost", "cpe"].filter((id) => shownColumns.includes(id))).toEqual([
    "themes",
    "cost",
  ]);
});

test.for([
  ["version 1 with no choice made", { hiddenColumns: [] }, 8],
  ["version 2 showing all that it knew", { version: 2, hiddenColumns: [] }, 31],
  ["version 2's workbench, with no version", { hiddenColumns: ["region", "starIndex"] }, 29],
])("%s shows no column that the user did not see", async ([, older, count]) => {
  expect((await load(older)).shownColumns).toHaveLength(count);
});
