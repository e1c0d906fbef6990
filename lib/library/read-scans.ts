import { mergeFacts } from "~lib/creators/facts";
import { factsOfResult } from "~lib/creators/to-facts";
import type { RateKey, RateResult } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";
import { database, keysStartingWith } from "~lib/storage/database";
import type { Reading } from "~lib/storage/schema";

import type { SavedScan, ScanSummary } from "./saved-scan";
import { readStoredPage } from "./scan-facts";
import type { Setup } from "./setup";

const NAMES = [
  "scans",
  "scanPages",
  "scanResults",
  "scanTicks",
  "setups",
  "values",
  "lookUps",
] as const;
export type ScanStores = [...typeof NAMES];
export const SCAN_STORES: ScanStores = [...NAMES];

export interface WholeScan extends SavedScan {
  summary: ScanSummary;
  /** These two are its search's, as they were when it was read. */
  ticks: string[];
  setup: Setup | undefined;
}

/** What a scan's ticks and set-up are stored under. A scan of no known search stands for its own. */
export function searchIdOf({ search, head }: ScanSummary): string {
  return search ?? head.id;
}

/** Stands for the search's words and filters, which are not stored. */
export async function digest(searchKey: string): Promise<string> {
  const bytes = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(searchKey));
  return btoa(String.fromCharCode(...new Uint8Array(bytes)));
}

export function newestFirst(scans: ScanSummary[]): ScanSummary[] {
  return scans.toSorted((a, b) => b.sequence - a.sequence);
}

export function whyUnfinished({ head, hasGaps }: ScanSummary): StopCause | undefined {
  return head.unfinished ?? (hasGaps ? "reloaded" : undefined);
}

export async function listScans(): Promise<ScanSummary[]> {
  return newestFirst(await (await database()).getAll("scans"));
}

function addsNothing(result: RateResult, earlier: RateResult): boolean {
  // Both are of one period, so either will do here.
  const known = factsOfResult(30, earlier);
  return "figures" in earlier && mergeFacts(known, factsOfResult(30, result)) === known;
}

/** For each key the answer that the facts would keep, or else the last failure. */
function replay(chunks: [RateKey, RateResult][][]): [RateKey, RateResult][] {
  const results = new Map<RateKey, RateResult>();
  for (const chunk of chunks) {
    for (const [key, result] of chunk) {
      const earlier = results.get(key);
      if (!earlier || !addsNothing(result, earlier)) results.set(key, result);
    }
  }
  return [...results];
}

export async function readScanIn(
  transaction: Reading<ScanStores>,
  id: string,
): Promise<WholeScan | undefined> {
  const summary = await transaction.objectStore("scans").get(id);
  if (!summary) return undefined;
  const [pages, chunks, ticks = [], setup] = await Promise.all([
    transaction.objectStore("scanPages").getAll(keysStartingWith(id)),
    transaction.objectStore("scanResults").getAll(keysStartingWith(id)),
    transaction.objectStore("scanTicks").get(searchIdOf(summary)),
    transaction.objectStore("setups").get(searchIdOf(summary)),
  ]);
  return {
    summary,
    head: { ...summary.head, unfinished: whyUnfinished(summary) },
    startedAt: summary.startedAt,
    pages: pages.map(readStoredPage),
    results: replay(chunks),
    ticks,
    setup,
  };
}

export async function readScan(id: string): Promise<WholeScan | undefined> {
  return readScanIn((await database()).transaction(SCAN_STORES, "readonly"), id);
}
