import { compareTimes, mergeFacts, type Facts } from "~lib/creators/facts";
import { factsOfCreator, factsOfResult, ratesKind } from "~lib/creators/to-facts";
import { rowFromFacts } from "~lib/creators/to-row";
import { hasAnyRate } from "~lib/rates/state";
import type { Row, RowSet } from "~lib/results/row";
import { t } from "~lib/text";

import { whyUnfinished, type WholeScan } from "./read-scans";
import { labelOf, sightingsOf, startTimeOf } from "./scan-rows";
import { toRow, type Sighting } from "./sighting";

interface Entry {
  /** From the oldest scan on. */
  sightings: Sighting[];
  source: string;
  lastScan?: WholeScan;
  row?: Row | undefined;
}

/** Scans of one word differ in their filters, so their times tell them apart. */
function sourceOf({ summary }: WholeScan, all: WholeScan[]): string {
  const text = labelOf(summary);
  const isShared = all.some(
    (other) => other.summary !== summary && labelOf(other.summary) === text,
  );
  return isShared ? t("withDetail", { text, detail: startTimeOf(summary) }) : text;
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

  constructor(private readonly scans: WholeScan[]) {
    for (const scan of scans.toSorted((a, b) => a.summary.sequence - b.summary.sequence)) {
      const source = sourceOf(scan, scans);
      for (const sighting of sightingsOf(scan)) {
        // Without an id, the same place in two scans is two different people.
        const key = sighting.creator.id ?? `${scan.head.id}/${sighting.creator.key}`;
        const entry = this.entries.get(key) ?? { sightings: [], source };
        if (entry.sightings.length === 0) this.entries.set(key, entry);
        else if (entry.lastScan !== scan) entry.source += `、${source}`;
        entry.sightings.push(sighting);
        entry.lastScan = scan;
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
    const unfinished = this.scans.map(({ summary }) => whyUnfinished(summary)).find(Boolean);
    return { rows, unfinished, extraColumn: "source" };
  }
}
