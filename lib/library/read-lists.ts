import { readFactsIn } from "~lib/creators/fact-records";
import { database, keysStartingWith } from "~lib/storage/database";
import type { Reading } from "~lib/storage/schema";

import type {
  FilledList,
  Member,
  MemberWithFacts,
  Shortlist,
  ShortlistOverview,
} from "./shortlist";

export type ListStores = ["shortlists", "members", "memberFacts", "factBuckets"];
export const LIST_STORES: ListStores = ["shortlists", "members", "memberFacts", "factBuckets"];

const byAge = (a: Shortlist, b: Shortlist): number => a.createdAt - b.createdAt;

export async function readOverview(): Promise<ShortlistOverview> {
  const transaction = (await database()).transaction(["shortlists", "members"]);
  const [lists, keys] = await Promise.all([
    transaction.objectStore("shortlists").getAll(),
    transaction.objectStore("members").getAllKeys(),
  ]);
  const counts = new Map<string, number>();
  for (const [listId] of keys) counts.set(listId, (counts.get(listId) ?? 0) + 1);
  return {
    lists: lists.sort(byAge).map((list) => ({ ...list, count: counts.get(list.id) ?? 0 })),
    ids: [...new Set(keys.map(([, id]) => id))],
  };
}

/** In the list's order. */
export async function withFacts(
  transaction: Reading<ListStores>,
  members: Member[],
): Promise<MemberWithFacts[]> {
  const known = await readFactsIn(
    transaction,
    members.map(({ id }) => id),
  );
  return members
    .map((member) => ({ ...member, facts: known.get(member.id) ?? {} }))
    .sort((a, b) => a.place - b.place);
}

export async function readMembersIn(
  transaction: Reading<ListStores>,
  listId: string,
): Promise<MemberWithFacts[]> {
  const members = await transaction.objectStore("members").getAll(keysStartingWith(listId));
  return withFacts(transaction, members);
}

export async function readMembers(listId: string): Promise<MemberWithFacts[]> {
  return readMembersIn((await database()).transaction(LIST_STORES, "readonly"), listId);
}

export async function readAllLists(): Promise<FilledList<MemberWithFacts>[]> {
  const transaction = (await database()).transaction(LIST_STORES, "readonly");
  const lists = (await transaction.objectStore("shortlists").getAll()).sort(byAge);
  return Promise.all(
    lists.map(async (list) => ({ ...list, members: await readMembersIn(transaction, list.id) })),
  );
}

/** By member, without their facts. Whoever has left the list is missing. */
export async function readOwnFields(
  listId: string,
  ids: string[],
): Promise<Map<string, Member["own"]>> {
  const { store } = (await database()).transaction("members");
  const members = await Promise.all(ids.map((id) => store.get([listId, id])));
  return new Map(members.filter((one) => !!one).map(({ id, own }) => [id, own]));
}

export async function readList(listId: string): Promise<Shortlist | undefined> {
  return (await database()).get("shortlists", listId);
}
