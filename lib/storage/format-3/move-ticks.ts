import type { UpgradeStep } from "../schema";

/** Format 2 kept ticks for each scan. Those of one search's scans become that search's. */
export const moveTicks: UpgradeStep = async (db, transaction) => {
  db.createObjectStore("setups");
  const store = transaction.objectStore("scanTicks");
  for (const { head, search } of await transaction.objectStore("scans").getAll()) {
    const ticks = await store.get(head.id);
    if (!ticks || search === undefined) continue;
    await store.delete(head.id);
    await store.put([...new Set([...((await store.get(search)) ?? []), ...ticks])], search);
  }
};
