import { readFacts } from "~lib/creators/fact-store";
import { readEvicted } from "~lib/library/evicted-scans";
import { listScans, readScan, type WholeScan } from "~lib/library/read-scans";
import type { ScanSummary } from "~lib/library/saved-scan";
import { ScanMerge } from "~lib/library/scan-merge";
import { rowsOfScan } from "~lib/library/scan-rows";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import { sameItems } from "~lib/util/memoize";
import { useScans, type Opened } from "~stores/workbench/scans";
import { notifyIn, resetView } from "~stores/workbench/tabs";

import { followScanTicks, stopFollowingScanTicks } from "./follow-scan-ticks";
import { createReloader, keepInStep } from "./keep-in-step";

/** Reads the rows again only where they have changed. */
async function bringUpToDate(summary: ScanSummary): Promise<WholeScan | undefined> {
  const { id } = summary.head;
  const known = useScans.getState().shown?.scans.find(({ head }) => head.id === id);
  if (known?.summary.revision !== summary.revision) return readScan(id);
  return JSON.stringify(known.summary) === JSON.stringify(summary) ? known : { ...known, summary };
}

const NO_ROWS = { rows: [], unfinished: undefined };

/** The open merge, and those in it whose facts are to be read. */
let merged: { merge: ScanMerge; outdated: Set<string> } | undefined;

function noteFacts(ids: string[]): boolean {
  for (const id of ids) if (merged?.merge.has(id)) merged.outdated.add(id);
  return Boolean(merged?.outdated.size);
}

async function readMerge(scans: WholeScan[], areSame: boolean): Promise<RowSet> {
  if (!merged || !areSame) {
    const merge = new ScanMerge(scans);
    merged = { merge, outdated: new Set(merge.keys) };
  }
  const { merge, outdated } = merged;
  merged.outdated = new Set();
  return merge.withFacts(await readFacts(outdated));
}

export const reloadScans = createReloader("scans", async () => {
  const [summaries, evicted] = await Promise.all([listScans(), readEvicted()]);
  useScans.setState({ summaries, evicted });
  const { opened, shown } = useScans.getState();
  if (!opened) return;
  const wanted = summaries.filter(({ head }) => opened.ids.includes(head.id));
  const scans = (await Promise.all(wanted.map(bringUpToDate))).filter((scan) => !!scan);
  const [first] = scans;
  if (first && !opened.isMerged && useScans.getState().opened === opened)
    await followScanTicks(first);
  const areSame = shown !== undefined && sameItems(shown.scans, scans);
  if (useScans.getState().opened !== opened || (areSame && !merged?.outdated.size)) return;
  const set = !first
    ? NO_ROWS
    : opened.isMerged
      ? await readMerge(scans, areSame)
      : rowsOfScan(first);
  if (useScans.getState().opened === opened) useScans.setState({ shown: { scans, set } });
});

export function openScans(opened: Opened): Promise<void> {
  stopFollowingScanTicks();
  merged = undefined;
  useScans.setState({ opened, shown: undefined });
  resetView("scans");
  return reloadScans();
}

export async function mergeChecked(): Promise<void> {
  const { summaries = [], checked } = useScans.getState();
  const ids = summaries.map(({ head }) => head.id).filter((id) => checked.has(id));
  if (ids.length === 0) notifyIn("scans", "warning", t("mergeNeedsTicks"));
  else await openScans({ ids, isMerged: true });
}

export function followScans(signal: AbortSignal): void {
  keepInStep("scans", reloadScans, signal, noteFacts);
  onAbort(signal, stopFollowingScanTicks);
}
