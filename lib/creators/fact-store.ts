import { database, writeAtomically } from "~lib/storage/database";
import { createQueue } from "~lib/util/queue";

import { FACT_STORES, readFactsIn, writeFactsIn } from "./fact-records";
import { mergeFacts, placeAfter, type CreatorFacts, type Facts } from "./facts";

const CHANNEL = "facts";

/** Reaches the extension's own pages, the caller's included. */
export function announceFacts(ids: string[]): void {
  if (ids.length === 0) return;
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(ids);
  channel.close();
}

/** Tells an extension page whose facts have changed, in any tab or in the worker. */
export function onFactsChange(act: (ids: string[]) => void, signal: AbortSignal): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<string[]>) => act(data);
  signal.addEventListener("abort", () => channel.close());
}

/** A creator of whom nothing is known is left out. */
export async function readFacts(ids: Iterable<string>): Promise<Map<string, Facts>> {
  return readFactsIn((await database()).transaction(FACT_STORES, "readonly"), [...ids]);
}

function mergeReadings(known: Facts, readings: Facts): Facts {
  return mergeFacts(known, placeAfter(known, readings, Date.now()));
}

const inOrder = createQueue();
let waiting: { batches: CreatorFacts[][]; written: Promise<void> } | undefined;

async function writeWaiting(): Promise<void> {
  const entries = waiting?.batches.flat() ?? [];
  waiting = undefined;
  const changed = await writeAtomically(FACT_STORES, "relaxed", (transaction) =>
    writeFactsIn(transaction, entries, { merge: mergeReadings }),
  );
  announceFacts(changed);
}

/**
 * Stores what has just been read from the site, and resolves once it is stored.
 * Calls that arrive during a write share the next one.
 */
export async function recordFacts(readings: CreatorFacts[]): Promise<void> {
  if (readings.length === 0) return;
  waiting ??= { batches: [], written: inOrder(writeWaiting) };
  waiting.batches.push(readings);
  return waiting.written;
}

/** Forgets everybody who is on no shortlist. */
export function clearFacts(): Promise<void> {
  return inOrder(async () => (await database()).clear("factBuckets"));
}
