import { readFacts } from "~lib/creators/fact-store";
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
  lastPart: MergePart;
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

function answeredAt({ result }: Sighting): number | undefined {
  return result && "at" in result ? result.at : undefined;
}

/**
 * Only the facts tell which reading is the later where a later scan has an earlier time, as after
 * the clock was set back, or where a look-up has taken the followers from the profile.
 */
function needsFacts(sightings: Sighting[]): boolean {
  if (sightings.length === 1) return false;
  if (sightings.some(({ creator }) => creator.followersAt !== undefined)) return true;
  return [({ creator }: Sighting) => creator.listAt, answeredAt].some((timeOf) => {
    const times = sightings.map(timeOf).filter((time) => time !== undefined);
    return times.some((time, index) => time < (times[index - 1] ?? 0));
  });
}

function rowUnder(key: string, sighting: Sighting): Row {
  const { creator } = sighting;
  return toRow(creator.key === key ? sighting : { ...sighting, creator: { ...creator, key } });
}

function mergedRow(key: string, sightings: Sighting[], known: Facts = {}): Row {
  const [first] = sightings;
  if (first && sightings.length === 1) return rowUnder(key, first);
  let facts = known;
  for (const { creator, window, result } of sightings.toReversed())
    facts = mergeFacts(mergeFacts(facts, factsOfCreator(creator)), factsOfResult(window, result));
  const chosen = choosePeriod(sightings, facts);
  const { id } = chosen.creator;
  if (!id || sightings.every(({ creator }) => creator.problem)) return rowUnder(key, chosen);
  const row = rowFromFacts(id, facts, chosen.window);
  if (row.rates.status === "loading") row.rates = toRow(chosen).rates;
  return row;
}

/** From the oldest part on. */
function gather(parts: MergePart[]): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const all = parts.map(({ entry }) => entry);
  for (const part of parts) {
    const source = sourceOf(part.entry, all);
    for (const sighting of part.sightings) {
      // Without an id, the same place in two scans is two different people.
      const key = sighting.creator.id ?? `${part.entry.id}/${sighting.creator.key}`;
      const entry = entries.get(key);
      if (!entry) {
        entries.set(key, { sightings: [sighting], source, lastPart: part });
        continue;
      }
      if (entry.lastPart !== part) entry.source += `、${source}`;
      entry.sightings.push(sighting);
      entry.lastPart = part;
    }
  }
  return entries;
}

/**
 * One row per creator, in first-seen order from the oldest scan on, with the latest that these
 * scans saw. The look-ups are newest first.
 */
export async function mergeScans(scans: WholeScan[], lookUps: MergePart[] = []): Promise<RowSet> {
  const ofScans = scans
    .toSorted((a, b) => b.summary.sequence - a.summary.sequence)
    .map((scan) => ({ entry: entryOfScan(scan.summary), sightings: sightingsOf(scan) }));
  const parts = interleave(ofScans, lookUps, ({ entry }) => entry.startedAt);
  const entries = gather(parts.toReversed());
  const disputed: string[] = [];
  for (const [key, { sightings }] of entries) if (needsFacts(sightings)) disputed.push(key);
  const known = await readFacts(disputed);
  const rows = Array.from(entries, ([key, { sightings, source }]) => {
    const row = mergedRow(key, sightings, known.get(key));
    row.source = source;
    return row;
  });
  const unfinished = parts.map(({ entry }) => entry.unfinished).find(Boolean);
  return { rows, unfinished, extraColumn: "source" };
}
