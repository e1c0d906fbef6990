import { releaseFactsIn } from "~lib/creators/fact-records";
import type { Period } from "~lib/rates/types";
import { writeAtomically } from "~lib/storage/database";

import { announce, announceEdit, announceMembership } from "./announce";
import { applyEdit } from "./merge-own-fields";
import type { FieldEdit } from "./own-fields";
import { LIST_STORES, readMembersIn, withFacts } from "./read-lists";
import type { FilledList, Member, Shortlist } from "./shortlist";

/** Gives what it removed, facts included, for `mergeLists` to put back. Without `ids`, the list goes too. */
export async function removeFromList(
  listId: string,
  ids?: string[],
): Promise<FilledList | undefined> {
  const removed = await writeAtomically(LIST_STORES, "strict", async (transaction) => {
    const lists = transaction.objectStore("shortlists");
    const store = transaction.objectStore("members");
    const list = await lists.get(listId);
    const found = ids && (await Promise.all(ids.map((id) => store.get([listId, id]))));
    const members = found
      ? await withFacts(
          transaction,
          found.filter((one) => !!one),
        )
      : await readMembersIn(transaction, listId);
    await Promise.all(members.map(({ id }) => store.delete([listId, id])));
    if (!ids) await lists.delete(listId);
    const stillListed = new Set((await store.getAllKeys()).map(([, id]) => id));
    await releaseFactsIn(
      transaction,
      members.map(({ id }) => id).filter((id) => !stillListed.has(id)),
    );
    // Undoing a member's removal must not bring back a budget that has been changed since.
    return list && { ...list, ...(ids && { own: {} }), members };
  });
  announceMembership();
  return removed;
}

/** Gives false where another list has the name. */
export async function renameList(id: string, name: string): Promise<boolean> {
  const isFree = await writeAtomically(["shortlists"], "strict", async (transaction) => {
    const store = transaction.objectStore("shortlists");
    const lists = await store.getAll();
    if (lists.some((list) => list.name === name && list.id !== id)) return false;
    const list = lists.find((one) => one.id === id);
    if (list) await store.put({ ...list, name });
    return true;
  });
  announceMembership();
  return isFree;
}

/** Gives false where the list is gone. */
function changeList(id: string, update: (list: Shortlist) => Shortlist): Promise<boolean> {
  return writeAtomically(["shortlists"], "default", async (transaction) => {
    const store = transaction.objectStore("shortlists");
    const list = await store.get(id);
    if (list) await store.put(update(list));
    return list !== undefined;
  });
}

export async function setListPeriod(id: string, period: Period): Promise<void> {
  await changeList(id, (list) => ({ ...list, period }));
  announce("shortlists");
}

/**
 * Each member is a record of its own, read and written in one transaction, so two tabs lose
 * neither edit. Gives how many of them are still on the list.
 */
export function changeMembers(
  listId: string,
  ids: string[],
  update: (member: Member) => Member,
): Promise<number> {
  return writeAtomically(["members"], "default", async (transaction) => {
    const store = transaction.objectStore("members");
    const found = await Promise.all(ids.map((id) => store.get([listId, id])));
    const members = found.filter((one) => !!one);
    await Promise.all(members.map((member) => store.put(update(member), [listId, member.id])));
    return members.length;
  });
}

export async function saveField(edit: FieldEdit): Promise<{ isGone: boolean }> {
  const { listId, id } = edit;
  const update = <Item extends Member | Shortlist>(item: Item): Item => ({
    ...item,
    own: applyEdit(item.own, edit),
  });
  const saved = id === undefined ? changeList(listId, update) : changeMembers(listId, [id], update);
  const isGone = !(await saved);
  announceEdit({ listId, id });
  return { isGone };
}
