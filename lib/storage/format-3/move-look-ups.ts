import { readStoredPage } from "~lib/library/scan-facts";
import { lookUpFromScan } from "~lib/look-up/saved/from-scan";

import type { UpgradeStep } from "../schema";

/** Format 2 stored look-ups as scans. */
export const moveLookUps: UpgradeStep = async (db, transaction) => {
  const summaries = db.createObjectStore("lookUps", { keyPath: "id" });
  const lists = db.createObjectStore("lookUpLists");
  const answers = db.createObjectStore("lookUpAnswers");
  db.createObjectStore("lookUpSources");

  const scans = transaction.objectStore("scans");
  const pages = transaction.objectStore("scanPages");
  const results = transaction.objectStore("scanResults");
  const ticks = transaction.objectStore("scanTicks");
  for (const summary of await scans.getAll()) {
    const { id, kind } = summary.head;
    if (kind !== "lookup") continue;
    const range = IDBKeyRange.bound([id], [id, []]);
    const lookUp = lookUpFromScan({
      summary,
      creators: (await pages.getAll(range)).flatMap(
        ({ page }) => readStoredPage({ page }).creators,
      ),
      results: (await results.getAll(range)).flat(),
      ticks: (await ticks.get(id)) ?? [],
    });
    await Promise.all([
      summaries.put(lookUp.summary),
      lists.put(lookUp.list, id),
      answers.put(lookUp.log, [id, 0]),
      ticks.put(lookUp.ticks, id),
      scans.delete(id),
      pages.delete(range),
      results.delete(range),
    ]);
  }
};
