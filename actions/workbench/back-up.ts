import { saveFile } from "~lib/export/save-file";
import { MAX_BACKUP_MEGABYTES, readBackup, writeBackup } from "~lib/library/backup";
import { mergeLists, readAllLists } from "~lib/library/shortlists";
import { t } from "~lib/text";
import { notifyIn } from "~stores/workbench/tabs";

import { describeFailedRead, sayingFailure } from "./keep-in-step";
import { reloadList } from "./open-list";
import { notesWritten } from "./write-note";

export async function backUp(): Promise<void> {
  try {
    await notesWritten();
    const lists = await readAllLists();
    if (lists.length === 0) return notifyIn("shortlists", "warning", t("nothingToBackUp"));
    const blob = new Blob([writeBackup(lists)], { type: "application/json" });
    saveFile(blob, [t("backupFileName")], "json");
    const count = lists.reduce((sum, { members }) => sum + members.length, 0);
    notifyIn("shortlists", "success", t("backedUp", { lists: lists.length, count }));
  } catch (error) {
    notifyIn("shortlists", "error", describeFailedRead(error));
  }
}

export function restore(file: File): Promise<void> {
  return sayingFailure("shortlists", async () => {
    const lists = await readBackup(file).catch(() => "unreadable" as const);
    if (typeof lists === "string") {
      const problem = t(`backup_${lists}`, { max: MAX_BACKUP_MEGABYTES });
      return notifyIn("shortlists", "error", t("restoreRefused", { file: file.name, problem }));
    }
    await notesWritten();
    const { notesJoined, ...counts } = await mergeLists(lists);
    await reloadList();
    const joined = notesJoined > 0 ? t("notesJoined", { count: notesJoined }) : "";
    notifyIn("shortlists", "success", t("restored", counts) + joined);
  });
}
