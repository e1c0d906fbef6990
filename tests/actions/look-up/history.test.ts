import { expect, onTestFinished, test, vi } from "vitest";

import { creators, forgetTab, lookUp, shown, start, startSite, upload, idle } from "./support";

import { nameScan, removeScan, undoRemoveScan } from "~actions/workbench/edit-scans";
import { followLookUps } from "~actions/workbench/look-up/follow-look-ups";
import { openScans, reloadScans } from "~actions/workbench/open-scans";
import { scanOf } from "~demo/saved-scan";
import { interleave } from "~lib/library/history";
import { saveScan } from "~lib/library/save-scan";
import { useScans } from "~stores/workbench/scans";
import { VIEWS } from "~stores/workbench/tabs";

import { runFor, settled } from "../../support/fake-worker";

const [a, b, c] = creators;
const entries = () => useScans.getState().entries;
const labels = () => entries().map(({ label }) => label);

test("a look-up is listed among the scans, and is renamed, merged, deleted and put back", async () => {
  await startSite();
  await settled(saveScan(scanOf([a, b], { keyword: "露营" })));
  await runFor(100);
  await lookUp([["昵称"], [c.name], [a.name], ["查无此人"]]);
  forgetTab();
  await settled(reloadScans());
  expect(labels()).toEqual(["名单.csv", "露营"]);

  await settled(nameScan(entries()[0], "机构甲"));
  await settled(removeScan(entries()[0]));
  expect(labels()).toEqual(["露营"]);
  await settled(undoRemoveScan());
  await settled(openScans({ ids: entries().map(({ id }) => id), isMerged: true }));
  const { rows, unfinished } = useScans.getState().shown.set;
  expect([
    unfinished,
    rows.map(({ creator, source }) => [creator.id ?? creator.problem, source]),
  ]).toEqual([
    undefined,
    [
      [a.id, "露营、机构甲"],
      [b.id, "露营"],
      [c.id, "机构甲"],
      ["notFound", "机构甲"],
    ],
  ]);
});

test("a tick belongs to its line, is kept from before the start, and outlives the next list", async () => {
  await startSite();
  const page = new EventTarget();
  const stored = { getItem: () => null, setItem: () => undefined };
  const stubs = { sessionStorage: stored, window: page, document: page };
  for (const [name, value] of Object.entries(stubs)) vi.stubGlobal(name, value);
  const closer = new AbortController();
  onTestFinished(() => closer.abort());
  followLookUps(closer.signal);

  await upload([
    ["昵称", "21-60s报价"],
    [a.name, 1000],
    [a.name, 2000],
  ]);
  VIEWS.lookUp.setState({ ticks: new Set([shown().rows[0].creator.key]) });
  await start();
  await idle();
  const { head, rows } = shown();
  await lookUp(b.id);
  expect(VIEWS.lookUp.getState().ticks.size).toBe(0);

  await settled(openScans({ ids: [head.id], isMerged: false }));
  await runFor(100);
  expect(rows.map(({ creator }) => VIEWS.scans.getState().ticks.has(creator.key))).toEqual([
    true,
    false,
  ]);
});

test("scans and look-ups each keep their own order under a clock that was set back", () => {
  expect(interleave([9, 2, 6], [8, 1, 7], (time) => time)).toEqual([9, 8, 2, 6, 1, 7]);
});
