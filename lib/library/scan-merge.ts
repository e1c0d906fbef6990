import { compareTimes, mergeFacts, type Facts } from "~lib/creators/facts";
import { factsOfCreator, factsOfResult, ratesKind } from "~lib/creators/to-facts";
import { rowFromFacts } from "~lib/creators/to-row";
import { hasAnyRate } from "~lib/rates/state";
import type { Row, RowSet } from "~lib/results/row";

import { datedLabelOf, entryOfScan, interleave, type HistoryEntry } from "./history";
import type { WholeScan } from "./read-scans";
import { sightingsOf } from "./scan-rows";
import { toRow, type Sighting } from "./sighting";

interface Entry {
  /** From the oldest scan on. */
  sightings: Sighting[];
  source: string;
  lastPart?: MergePart;
  row?: Row | undefined;
}

/** A scan or a look-up in a merge. */
export interface MergePart {
  entry: HistoryEntry;
  sightings: Sighting[];
}

/** Scans of one word differ in their filters, so their times tell them apart. */
function sourceOf(entry: HistoryEntry, all: HistoryEntry[]): string {
  const isShared = all.some((other) => other !== entry && other.label === entry.label);
  return isShared ? datedLabelOf(entry) : entry.label;
}

/** Where the scans differ in their period, the one that has the later rates. */
function choosePeriod(sightings: Sighting[], facts: Facts): Sighting {
  return sightings.reduce((chosen, next) => {
    if (chosen.window === next.window) return next;
    const [old, rates] = [facts[ratesKind(chosen.window)], facts[ratesKind(next.window)]];
    if (!old || !hasAnyRate(old.value)) return next;
    return rates && hasAnyRate(rates.value) && compareTimes(rates, old) >= 0 ? next : chosen;
  });
}

function mergedRow(key: string, { sightings, source }: Entry, known: Facts = {}): Row {
  let facts = known;
  for (const { creator, window, result } of sightings) {
    // A scan's readings are nearly always among the facts already, and converting them is slow.
    if (!facts.list || facts.list.at !== creator.listAt)
      facts = mergeFacts(facts, factsOfCreator(creator));
    if (result && "at" in result && facts[ratesKind(window)]?.at !== result.at)
      facts = mergeFacts(facts, factsOfResult(window, result));
  }
  const chosen = choosePeriod(sightings, facts);
  const { id } = chosen.creator;
  if (!id || sightings.every(({ creator }) => creator.problem))
    return { ...toRow({ ...chosen, creator: { ...chosen.creator, key } }), source };
  const row = rowFromFacts(id, facts, chosen.window);
  if (row.rates.status === "loading") row.rates = toRow(chosen).rates;
  row.source = source;
  return row;
}

/** One row per creator, in first-seen order from the oldest scan on, with the latest that is known. */
export class ScanMerge {
  private readonly entries = new Map<string, Entry>();
  private readonly parts: HistoryEntry[];

  /** The look-ups are newest first. */
  constructor(scans: WholeScan[], lookUps: MergePart[] = []) {
    const ofScans = scans
      .toSorted((a, b) => b.summary.sequence - a.summary.sequence)
      .map((scan) => ({ entry: entryOfScan(scan.summary), sightings: sightingsOf(scan) }));
    const parts = interleave(ofScans, lookUps, ({ entry }) => entry.startedAt);
    this.parts = parts.map(({ entry }) => entry);
    for (const part of parts.toReversed()) {
      const source = sourceOf(part.entry, this.parts);
      for (const sighting of part.sightings) {
        // Without an id, the same place in two scans is two different people.
        const key = sighting.creator.id ?? `${part.entry.id}/${sighting.creator.key}`;
        const entry = this.entries.get(key) ?? { sightings: [], source };
        if (entry.sightings.length === 0) this.entries.set(key, entry);
        else if (entry.lastPart !== part) entry.source += `、${source}`;
        entry.sightings.push(sighting);
        entry.lastPart = part;
      }
    }
  }

  get keys(): string[] {
    return [...this.entries.keys()];
  }

  has(id: string): boolean {
    return this.entries.has(id);
  }

  /** Makes anew only the rows of the creators in `learned`. */
  withFacts(learned: ReadonlyMap<string, Facts>): RowSet {
    const rows = Array.from(this.entries, ([key, entry]) => {
      const facts = learned.get(key);
      if (facts || !entry.row) entry.row = mergedRow(key, entry, facts);
      return entry.row;
    });
    const unfinished = this.parts.map((part) => part.unfinished).find(Boolean);
    return { rows, unfinished, extraColumn: "source" };
  }
}
