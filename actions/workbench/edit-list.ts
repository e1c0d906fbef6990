import { creatorFromFacts } from "~lib/creators/to-row";
import { removeFromList, renameList, setListPeriod } from "~lib/library/edit-lists";
import { markSeen } from "~lib/library/mark-seen";
import { mergeLists } from "~lib/library/merge-lists";
import type { Period } from "~lib/rates/types";
import { t } from "~lib/text";
import { useOpenList } from "~stores/workbench/shortlist";
import { notifyIn } from "~stores/workbench/tabs";

import { describeFailedWrite, sayingFailure } from "./keep-in-step";
import { openList, reloadList } from "./open-list";
import { fieldsWritten } from "./write-field";

/** Without `ids`, the whole list goes. */
export function removeFromOpenList(ids?: string[]): Promise<void> {
  const { listId } = useOpenList.getState();
  return sayingFailure("shortlists", async () => {
    // Or 撤销 would bring back a note without its last keystrokes.
    await fieldsWritten();
    const taken = listId ? await removeFromList(listId, ids) : undefined;
    await reloadList();
    if (!taken || (ids && taken.members.length === 0)) return;
    useOpenList.setState(({ removed }) => ({ removed: [...removed, taken] }));
    const { name, members } = taken;
    const creator = members[0] && creatorFromFacts(members[0].id, members[0].facts);
    const key = !ids ? "listDeleted" : members.length > 1 ? "membersRemoved" : "memberRemoved";
    const values = { name, count: members.length, creator: creator?.name || creator?.id || "" };
    notifyIn("shortlists", "plain", t(key, values));
  });
}

export function undoRemoval(): Promise<void> {
  return sayingFailure("shortlists", async () => {
    const taken = useOpenList.getState().removed.at(-1);
    if (!taken) return;
    await mergeLists([taken]);
    useOpenList.setState(({ removed }) => ({ removed: removed.filter((one) => one !== taken) }));
    await openList(taken.id);
    notifyIn("shortlists", "success", t("removalUndone", { count: taken.members.length }));
  });
}

/** Gives the cause where the name was not stored. */
export async function nameList(listId: string, name: string): Promise<string | undefined> {
  try {
    if (!(await renameList(listId, name))) return t("listNameTaken");
    await reloadList();
    return undefined;
  } catch (error) {
    return describeFailedWrite(error);
  }
}

export function chooseListPeriod(listId: string, period: Period): Promise<void> {
  // What is left of a refresh was asked for the other period.
  useOpenList.setState({ refresh: undefined });
  return sayingFailure("shortlists", () => setListPeriod(listId, period).then(reloadList));
}

export async function markChangesSeen(): Promise<void> {
  const { listId, members = [] } = useOpenList.getState();
  if (listId) await sayingFailure("shortlists", () => markSeen(listId, members).then(reloadList));
}
