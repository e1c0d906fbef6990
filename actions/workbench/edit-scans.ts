import { dismissEvicted } from "~lib/library/evicted-scans";
import { deleteScan, putScanBack } from "~lib/library/remove-scans";
import { renameScan } from "~lib/library/save-scan";
import { labelOf } from "~lib/library/scan-rows";
import { t } from "~lib/text";
import { useScans } from "~stores/workbench/scans";
import { notifyIn } from "~stores/workbench/tabs";

import { describeFailedWrite, sayingFailure } from "./keep-in-step";
import { reloadScans } from "./open-scans";

/** Gives the cause where the name was not stored. */
export function nameScan(id: string, name: string): Promise<string | undefined> {
  return renameScan(id, name)
    .then(reloadScans)
    .then(() => undefined, describeFailedWrite);
}

export function removeScan(id: string): Promise<void> {
  return sayingFailure("scans", async () => {
    const scan = await deleteScan(id);
    await reloadScans();
    if (!scan) return;
    useScans.setState(({ deleted }) => ({ deleted: [...deleted, scan] }));
    notifyIn("scans", "plain", t("scanDeleted", { name: labelOf(scan.summary) }));
  });
}

export function undoRemoveScan(): Promise<void> {
  return sayingFailure("scans", async () => {
    const scan = useScans.getState().deleted.at(-1);
    if (!scan) return;
    await putScanBack(scan);
    useScans.setState(({ deleted }) => ({ deleted: deleted.filter((other) => other !== scan) }));
    await reloadScans();
    notifyIn("scans", "success", t("scanPutBack", { name: labelOf(scan.summary) }));
  });
}

export function dismissEvictedScans(): Promise<void> {
  return sayingFailure("scans", () => dismissEvicted().then(reloadScans));
}
