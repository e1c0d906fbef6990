import type { LookUpSummary } from "~lib/look-up/saved/saved-look-up";
import type { Period } from "~lib/rates/types";
import type { StopCause } from "~lib/scan/interruption";
import { t } from "~lib/text";
import { localTime } from "~lib/util/local-time";

import { whyUnfinished } from "./read-scans";
import type { ScanSummary } from "./saved-scan";

/** A scan or a look-up, as 抓取记录 lists it. */
export interface HistoryEntry {
  id: string;
  kind: "scan" | "lookUp";
  /** The user's name for it, or else its subject. */
  label: string;
  /** The search word, or what the list came from. */
  subject: string;
  period: Period;
  count: number;
  startedAt: number;
  unfinished: StopCause | undefined;
  /** Where the user chose a range, and the search has pages beyond it. */
  pagesInRange?: number | undefined;
}

export function entryOfScan(summary: ScanSummary): HistoryEntry {
  const { head, name, count, startedAt, pageCount, isFromFormat1 } = summary;
  return {
    ...{ id: head.id, kind: "scan", subject: head.keyword, period: head.window, count, startedAt },
    label: name || head.keyword || t(isFromFormat1 ? "scanFromFormat1" : "scanWithoutWord"),
    unfinished: whyUnfinished(summary),
    pagesInRange: head.hasMorePages ? pageCount : undefined,
  };
}

export function entryOfLookUp(summary: LookUpSummary): HistoryEntry {
  const { id, name, label, period, count, startedAt, unfinished } = summary;
  return {
    id,
    kind: "lookUp",
    label: name || label,
    subject: label,
    period,
    count,
    startedAt,
    unfinished,
  };
}

/** The label with the time, which tells two of one label apart. */
export function datedLabelOf(entry: HistoryEntry): string {
  return t("withDetail", { text: entry.label, detail: startTimeOf(entry) });
}

export function startTimeOf({ startedAt }: HistoryEntry): string {
  return localTime(startedAt).slice(0, -3);
}

/** Joins two lists that are each newest first. Each keeps its own order, whatever the clock said. */
export function interleave<Item>(a: Item[], b: Item[], timeOf: (item: Item) => number): Item[] {
  const rest = [...b];
  const joined = a.flatMap((item) => {
    const older = rest.findIndex((other) => timeOf(other) <= timeOf(item));
    return [...rest.splice(0, older < 0 ? rest.length : older), item];
  });
  return [...joined, ...rest];
}
