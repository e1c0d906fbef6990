import { dismissEvicted } from "~lib/library/evicted-scans";
import type { HistoryEntry } from "~lib/library/history";
import { deleteScan, putScanBack } from "~lib/library/remove-scans";
import { renameScan } from "~lib/library/save-scan";
import { deleteLookUp, putLookUpBack } from "~lib/look-up/saved/remove-look-ups";
import { renameLookUp } from "~lib/look-up/saved/save-look-up";
import { t } from "~lib/text";
import { useScans } from "~stores/workbench/scans";
import { notifyIn } from "~stores/workbench/tabs";

import { describeFailedWrite, sayingFailure } from "./keep-in-step";
import { reloadScans } from "./open-scans";

/** Gives the cause where the name was not stored. */
export function nameScan({ id, kind }: HistoryEntry, name: string): Promise<string | undefined> {
  return (kind === "scan" ? renameScan : renameLookUp)(id, name)
    .then(reloadScans)
    .then(() => undefined, describeFailedWrite);
}

/** Gives the way to put it back, if it still existed. */
async function remove({ id, kind }: HistoryEntry): Promise<(() => Promise<void>) | undefined> {
  if (kind === "scan") {
    const scan = await deleteScan(id);
    return scan && (() => putScanBack(scan));
  }
  const lookUp = await deleteLookUp(id);
  return lookUp && (() => putLookUpBack(lookUp));
}

export function removeScan(entry: HistoryEntry): Promise<void> {
  return sayingFailure("scans", async () => {
    const { label } = entry;
    const putBack = await remove(entry);
    await reloadScans();
    if (!putBack) return;
    useScans.setState(({ deleted }) => ({ deleted: [...deleted, { label, putBack }] }));
    notifyIn("scans", "plain", t("scanDeleted", { name: label }));
  });
}

export function undoRemoveScan(): Promise<void> {
  return sayingFailure("scans", async () => {
    const last = useScans.getState().deleted.at(-1);
    if (!last) return;
    await last.putBack();
    useScans.setState(({ deleted }) => ({ deleted: deleted.filter((other) => other !== last) }));
    await reloadScans();
    notifyIn("scans", "success", t("scanPutBack", { name: last.label }));
  });
}

export function dismissEvictedScans(): Promise<void> {
  return sayingFailure("scans", () => dismissEvicted().then(reloadScans));
}
