import { LookUp } from "~lib/look-up/look-up";
import { listLookUps, readLookUp, readSource } from "~lib/look-up/saved/read-look-ups";
import type { LookUpSummary, SavedLookUp } from "~lib/look-up/saved/saved-look-up";
import { isFresh } from "~lib/rates/types";
import {
  changeLookUp,
  openLookUp,
  useLookUpTab,
  useOpenLookUps,
  type OpenLookUp,
} from "~stores/workbench/look-up";
import { useScans } from "~stores/workbench/scans";
import { resetView } from "~stores/workbench/tabs";

import { inTurn } from "./save-look-up";

function stateOf(
  { summary, list }: SavedLookUp,
  lookUp: LookUp,
): Pick<OpenLookUp, "list" | "rows" | "unfinished" | "stored"> {
  const unfinished = lookUp.whyUnfinished(summary.unfinished);
  return { list, rows: lookUp.rows(), unfinished, stored: { revision: summary.revision, list } };
}

/** Lets go of those that no tab shows, since each holds its file. */
export function closeUnusedLookUps(): void {
  const { shownId, upload } = useLookUpTab.getState();
  const used = [shownId, upload?.id, ...(useScans.getState().opened?.ids ?? [])];
  const kept = Object.entries(useOpenLookUps.getState()).filter(
    ([id, open]) => open?.run || used.includes(id),
  );
  useOpenLookUps.setState(Object.fromEntries(kept), true);
}

/** Opens a saved look-up, or takes in what another tab has added to it. It asks nothing of the site. */
export function loadLookUp({ id, name, revision }: LookUpSummary): Promise<void> {
  return inTurn(async () => {
    const open = openLookUp(id);
    if (open && open.name !== name) changeLookUp(id, { name });
    if (open && (open.run || (open.stored?.revision ?? Infinity) >= revision)) return;
    const [saved, source] = await Promise.all([
      readLookUp(id),
      open ? open.source : readSource(id),
    ]);
    if (!saved || openLookUp(id)?.run) return;
    const { summary, list, log } = saved;
    const { label, period, wantsPrices, startedAt } = summary;
    const lookUp = open?.lookUp ?? new LookUp([], period);
    lookUp.replace(list.lines, log);
    const head = { id, label, period, wantsPrices, startedAt };
    useOpenLookUps.setState({
      [id]: { head, name, source, lookUp, isStarted: true, ...stateOf(saved, lookUp) },
    });
  });
}

/** Shows a saved look-up in 批量查询, where its columns can be changed and it can be started anew. */
export function showLookUp(id: string): void {
  const open = openLookUp(id);
  if (!open || useLookUpTab.getState().shownId === id) return;
  const { head, list, source } = open;
  const { period, wantsPrices } = head;
  useLookUpTab.setState(({ text }) => ({
    ...{ shownId: id, period, wantsPrices },
    ...(list.fileName && !text.trim() && { upload: { name: list.fileName, id }, source: "upload" }),
    ...(typeof source === "string" && !text.trim() && { text: source, source: "text" }),
  }));
  resetView("lookUp");
  closeUnusedLookUps();
}

export function isLookUpTabEmpty(): boolean {
  const { shownId, upload, isReading } = useLookUpTab.getState();
  return !shownId && !upload && !isReading;
}

/** Brings back the look-up that the tab showed before a reload, or else the last one if it is unfinished. */
export async function restoreLookUp(shownBefore?: string): Promise<void> {
  const all = await listLookUps();
  const [last] = all;
  const isLeftOpen = last?.unfinished && isFresh(last.startedAt);
  const wanted = all.find(({ id }) => id === shownBefore) ?? (isLeftOpen ? last : undefined);
  if (!wanted || !isLookUpTabEmpty()) return;
  await loadLookUp(wanted);
  if (isLookUpTabEmpty()) showLookUp(wanted.id);
}
