import "../../support/fresh-database";

import { expect, test, vi } from "vitest";

import { forEveryone } from "~background/library/handlers";
import { scanOf } from "~demo/saved-scan";
import { makeCreators } from "~demo/site/data/creators";
import { listScans } from "~lib/library/read-scans";

vi.mock("~background/requests/service", () => ({}));

test("an incognito tab leaves no scan behind, and is given none", async () => {
  const update = { ...scanOf(makeCreators(1)), searchKey: "words" };
  const find = (incognito) =>
    forEveryone.findScans({ searchKey: "words", period: 30 }, { tab: { incognito } });
  await forEveryone.saveScan(update, { tab: { incognito: true } });
  expect(await listScans()).toEqual([]);
  await forEveryone.saveScan(update, { tab: { incognito: false } });
  expect([await find(true), (await find(false))[0].pages]).toEqual([undefined, update.pages]);
});
