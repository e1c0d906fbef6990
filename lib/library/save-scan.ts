import { recordFacts } from "~lib/creators/fact-store";
import { logError } from "~lib/errors/log";
import { keysStartingWith, writeAtomically } from "~lib/storage/database";
import type { Writing } from "~lib/storage/schema";
import { createQueue } from "~lib/util/queue";

import { announce } from "./announce";
import { digest, readScanIn, SCAN_STORES, type ScanStores } from "./read-scans";
import { evict, readGone } from "./remove-scans";
import type { SaveOutcome, ScanSummary, ScanUpdate } from "./saved-scan";
import { factsOfScan } from "./scan-facts";
import { ScanTally } from "./scan-tally";

type Transaction = Writing<ScanStores>;

const RESULTS_PER_CHUNK = 100;
const MAX_TALLIES = 4;

/** Of the scans last written. One that another page or an earlier worker added to is counted anew. */
const tallies = new Map<string, { revision: number; tally: ScanTally }>();

async function takeTally(transaction: Transaction, summary: ScanSummary): Promise<ScanTally> {
  const { id } = summary.head;
  const known = tallies.get(id);
  tallies.delete(id);
  if (known?.revision === summary.revision) return known.tally;
  return new ScanTally().add((await readScanIn(transaction, id)) ?? { pages: [], results: [] });
}

function keepTally({ head, revision }: ScanSummary, tally: ScanTally): void {
  tallies.set(head.id, { revision, tally });
  for (const id of [...tallies.keys()].slice(0, -MAX_TALLIES)) tallies.delete(id);
}

async function begin(
  transaction: Transaction,
  { head, startedAt = Date.now() }: ScanUpdate,
): Promise<ScanSummary | undefined> {
  if ((await readGone(transaction)).includes(head.id)) return undefined;
  const others = await transaction.objectStore("scans").getAll();
  const sequence = Math.max(0, ...others.map((other) => other.sequence)) + 1;
  return { head, sequence, startedAt, revision: 0, count: 0, pageCount: 0, hasGaps: false };
}

async function appendResults(
  transaction: Transaction,
  { head, results }: ScanUpdate,
): Promise<void> {
  if (results.length === 0) return;
  const store = transaction.objectStore("scanResults");
  const last = await store.openCursor(keysStartingWith(head.id), "prev");
  if (last && last.value.length < RESULTS_PER_CHUNK) await last.update([...last.value, ...results]);
  else await store.put(results, [head.id, last ? last.key[1] + 1 : 0]);
}

async function write(
  transaction: Transaction,
  update: ScanUpdate,
  search: string | undefined,
): Promise<[ScanSummary, ScanTally] | undefined> {
  const { pages, results } = update;
  const scans = transaction.objectStore("scans");
  const stored = await scans.get(update.head.id);
  const before = stored ?? (await begin(transaction, update));
  if (!before) return undefined;

  const { head } = update.keepsHead ? before : update;
  const tally = (await takeTally(transaction, before)).add(update);
  const summary: ScanSummary = {
    ...before,
    head,
    search: search ?? before.search,
    revision: before.revision + Number(pages.length + results.length > 0),
    count: tally.count,
    pageCount: tally.pageCount,
    hasGaps: !head.unfinished && tally.hasGaps(head),
    isFromFormat1: undefined,
  };
  await Promise.all([
    scans.put(summary),
    appendResults(transaction, update),
    ...pages.map((page) =>
      transaction.objectStore("scanPages").put({ at: Date.now(), page }, [head.id, page.page]),
    ),
  ]);
  if (!stored || summary.count > stored.count) await evict(transaction, head.id);
  return [summary, tally];
}

export const inOrder = createQueue();

/** Creates the scan or adds to it. Safe to repeat, and never rejects. */
export function saveScan(update: ScanUpdate): Promise<SaveOutcome> {
  return inOrder(async () => {
    const search = update.searchKey === undefined ? undefined : await digest(update.searchKey);
    const written = await writeAtomically(SCAN_STORES, "relaxed", (transaction) =>
      write(transaction, update, search),
    );
    if (!written) return { isSaved: false, isGone: true };
    keepTally(...written);
    announce("scans");
    await recordFacts(factsOfScan(update));
    return { isSaved: true };
  }).catch((error: unknown) => {
    logError("saving a scan", error);
    return { isSaved: false, error: String(error) };
  });
}

export async function renameScan(id: string, name: string): Promise<void> {
  await writeAtomically(SCAN_STORES, "default", async (transaction) => {
    const summary = await transaction.objectStore("scans").get(id);
    if (summary) await transaction.objectStore("scans").put({ ...summary, name });
  });
  announce("scans");
}
