import { storedValue } from "~lib/storage/database";

import { announce } from "./announce";
import type { HistoryEntry } from "./history";

/** Any transaction that covers the small records. */
interface ValuesWriting {
  objectStore(name: "values"): {
    get(key: string): Promise<unknown>;
    put(value: unknown, key: string): Promise<unknown>;
  };
}

const KEY = "evictedScans";
const MAX_NAMED = 3;

/** The scans and look-ups that were removed for room since the user last dismissed the notice. */
export interface EvictedScans {
  count: number;
  /** The last few, newest first. */
  latest: HistoryEntry[];
}

const evicted = storedValue<EvictedScans>(KEY);

export async function noteEvicted(
  transaction: ValuesWriting,
  scans: HistoryEntry[],
): Promise<void> {
  if (scans.length === 0) return;
  const store = transaction.objectStore("values");
  const { count = 0, latest = [] } = ((await store.get(KEY)) ?? {}) as Partial<EvictedScans>;
  await store.put(
    { count: count + scans.length, latest: [...scans, ...latest].slice(0, MAX_NAMED) },
    KEY,
  );
}

export const readEvicted = evicted.read;

export async function dismissEvicted(): Promise<void> {
  await evicted.remove();
  announce("scans");
}
