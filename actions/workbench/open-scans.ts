import { readEvicted } from "~lib/library/evicted-scans";
import { entryOfLookUp, entryOfScan, interleave, type HistoryEntry } from "~lib/library/history";
import { listScans, readScan, type WholeScan } from "~lib/library/read-scans";
import type { ScanSummary } from "~lib/library/saved-scan";
import { mergeScans, type MergePart } from "~lib/library/scan-merge";
import { rowsOfScan } from "~lib/library/scan-rows";
import { listLookUps } from "~lib/look-up/saved/read-look-ups";
import type { LookUpSummary } from "~lib/look-up/saved/saved-look-up";
import { toRateResult } from "~lib/rates/state";
import { t } from "~lib/text";
import { onAbort } from "~lib/util/abort";
import { sameItems } from "~lib/util/memoize";
import { openLookUp } from "~stores/workbench/look-up";
import { useScans, type Opened } from "~stores/workbench/scans";
import { notifyIn, resetView } from "~stores/workbench/tabs";

import { followScanTicks, stopFollowingScanTicks } from "./follow-scan-ticks";
import { createReloader, keepInStep } from "./keep-in-step";
import {
  closeUnusedLookUps,
  isLookUpTabEmpty,
  loadLookUp,
  showLookUp,
} from "./look-up/open-look-ups";

/** What the shown rows were made from. */
let read: { scans: WholeScan[]; lookUps: string } | undefined;

/** Reads the rows again only where they have changed. */
async function bringUpToDate(summary: ScanSummary): Promise<WholeScan | undefined> {
  const { id } = summary.head;
  const known = read?.scans.find(({ head }) => head.id === id);
  if (known?.summary.revision !== summary.revision) return readScan(id);
  return JSON.stringify(known.summary) === JSON.stringify(summary) ? known : { ...known, summary };
}

function partOf(summary: LookUpSummary): MergePart {
  const sightings = (openLookUp(summary.id)?.rows ?? []).map(({ creator, period, rates }) => ({
    creator,
    window: period,
    result: toRateResult(rates),
  }));
  return { entry: entryOfLookUp(summary), sightings };
}

function historyOf(scans: ScanSummary[], lookUps: LookUpSummary[]): HistoryEntry[] {
  return interleave(
    scans.map(entryOfScan),
    lookUps.map(entryOfLookUp),
    ({ startedAt }) => startedAt,
  );
}

async function show(
  opened: Opened,
  summaries: ScanSummary[],
  lookUps: LookUpSummary[],
): Promise<void> {
  const isOpen = (): boolean => useScans.getState().opened === opened;
  const scans = (await Promise.all(summaries.map(bringUpToDate))).filter((scan) => !!scan);
  const [scan] = opened.isMerged ? [] : scans;
  if (scan && isOpen()) await followScanTicks(scan);
  const now = { scans, lookUps: JSON.stringify(lookUps) };
  const areSame = read?.lookUps === now.lookUps && sameItems(read.scans, scans);
  if (!isOpen() || areSame) return;
  const set = opened.isMerged
    ? await mergeScans(scans, lookUps.map(partOf))
    : scan && rowsOfScan(scan);
  if (!isOpen()) return;
  read = now;
  const entries = historyOf(
    scans.map(({ summary }) => summary),
    lookUps,
  );
  const lookUpId = opened.isMerged ? undefined : lookUps[0]?.id;
  useScans.setState({ shown: { entries, set, scan, lookUpId } });
  if (lookUpId && isLookUpTabEmpty()) showLookUp(lookUpId);
}

export const reloadScans = createReloader("scans", async () => {
  const [scans, lookUps, evicted] = await Promise.all([listScans(), listLookUps(), readEvicted()]);
  useScans.setState({ entries: historyOf(scans, lookUps), evicted });
  const { opened } = useScans.getState();
  const isOpened = ({ id }: { id: string }): boolean => opened?.ids.includes(id) ?? false;
  // Also the one in 批量查询, to which another tab may have added.
  await Promise.all(lookUps.filter((one) => isOpened(one) || openLookUp(one.id)).map(loadLookUp));
  if (opened)
    await show(
      opened,
      scans.filter(({ head }) => isOpened(head)),
      lookUps.filter(isOpened),
    );
});

export function openScans(opened: Opened): Promise<void> {
  stopFollowingScanTicks();
  read = undefined;
  useScans.setState({ opened, shown: undefined });
  resetView("scans");
  closeUnusedLookUps();
  return reloadScans();
}

export async function mergeChecked(): Promise<void> {
  const { entries = [], checked } = useScans.getState();
  const ids = entries.map(({ id }) => id).filter((id) => checked.has(id));
  if (ids.length === 0) notifyIn("scans", "warning", t("mergeNeedsTicks"));
  else await openScans({ ids, isMerged: true });
}

export function followScans(signal: AbortSignal): void {
  keepInStep("scans", reloadScans, signal);
  onAbort(signal, stopFollowingScanTicks);
}
