import { logError } from "~lib/errors/log";
import { saveFile } from "~lib/export/save-file";
import { readBackup, writeBackup } from "~lib/library/backup";
import { mergeLists } from "~lib/library/merge-lists";
import { applyEdit } from "~lib/library/merge-own-fields";
import { readAllLists } from "~lib/library/read-lists";
import type { FilledList, MemberWithFacts } from "~lib/library/shortlist";
import { t } from "~lib/text";
import { createQueue } from "~lib/util/queue";
import { useOpenList } from "~stores/workbench/shortlist";
import { notifyIn } from "~stores/workbench/tabs";

import { describeFailedRead, sayingFailure } from "./keep-in-step";
import { reloadList } from "./open-list";
import { fieldsWritten } from "./write-field";

/** What could not be stored is what a backup is most needed for. */
function addFailedEdits(lists: FilledList<MemberWithFacts>[]): void {
  for (const draft of useOpenList.getState().drafts.filter(({ failure }) => failure)) {
    const list = lists.find(({ id }) => id === draft.listId);
    const item = draft.id === undefined ? list : list?.members.find(({ id }) => id === draft.id);
    if (item) item.own = applyEdit(item.own, draft);
  }
}

function countMembers(lists: FilledList[]): number {
  return lists.reduce((sum, { members }) => sum + members.length, 0);
}

export async function backUp(): Promise<void> {
  try {
    await fieldsWritten();
    const lists = await readAllLists();
    if (lists.length === 0) return notifyIn("shortlists", "warning", t("nothingToBackUp"));
    addFailedEdits(lists);
    const blob = new Blob([writeBackup(lists)], { type: "application/json" });
    saveFile(blob, [t("backupFileName")], "json");
    notifyIn(
      "shortlists",
      "success",
      t("backedUp", { lists: lists.length, count: countMembers(lists) }),
    );
  } catch (error) {
    notifyIn("shortlists", "error", describeFailedRead(error));
  }
}

async function mergeFile(file: File): Promise<void> {
  notifyIn("shortlists", "plain", t("restoreReading"));
  useOpenList.setState({ restored: 0 });
  const backup = await readBackup(file).catch((error: unknown) => {
    logError("reading a backup", error);
    return "unreadable" as const;
  });
  if (typeof backup === "string") {
    const problem = t(`backup_${backup}`);
    return notifyIn("shortlists", "error", t("restoreRefused", { file: file.name, problem }));
  }
  await fieldsWritten();
  const total = countMembers(backup.lists);
  const { notesJoined, differed, ...counts } = await mergeLists(backup.lists, (done) => {
    notifyIn("shortlists", "plain", t("restoring", { done, total }));
    useOpenList.setState({ restored: done / total });
  });
  await reloadList();
  const remarks = [
    notesJoined > 0 && t("notesJoined", { count: notesJoined }),
    differed > 0 && t("valuesDiffered", { count: differed }),
    backup.skipped > 0 && t("restoreSkipped", { count: backup.skipped }),
  ];
  const tone = backup.skipped > 0 ? "warning" : "success";
  notifyIn("shortlists", tone, t("restored", counts) + remarks.filter(Boolean).join(""));
}

const inOrder = createQueue();

export function restore(file: File): Promise<void> {
  return inOrder(async () => {
    await sayingFailure("shortlists", () => mergeFile(file));
    useOpenList.setState({ restored: undefined });
  });
}
