import { database, keysStartingWith, writeAtomically } from "~lib/storage/database";
import type { Writing } from "~lib/storage/schema";

import { announce, announceMembership } from "./announce";
import { editNote, joinNotes } from "./notes";
import type { Candidate, Member, Shortlist, ShortlistOverview } from "./shortlist";
import { answeredAt, combine, isAsGood, type Sighting } from "./sighting";

type Stores = ["shortlists", "members"];
const STORES: Stores = ["shortlists", "members"];

/** A member that is put back brings its old place along. */
export interface FilledList extends Shortlist {
  members: (Candidate & { place?: number })[];
}

export interface MergeOutcome {
  newLists: number;
  added: number;
  /** Were there already. */
  present: number;
  notesJoined: number;
}

/** Each member is a record of its own, changed in one transaction: two tabs lose neither edit. */
async function change<T>(work: (transaction: Writing<Stores>) => Promise<T>): Promise<T> {
  const result = await writeAtomically(STORES, "strict", work);
  announceMembership();
  return result;
}

const byPlace = (a: Member, b: Member): number => a.place - b.place;
const byAge = (a: Shortlist, b: Shortlist): number => a.createdAt - b.createdAt;

export async function readOverview(): Promise<ShortlistOverview> {
  const transaction = (await database()).transaction(STORES);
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

export async function readMembers(listId: string): Promise<Member[]> {
  return (await (await database()).getAll("members", keysStartingWith(listId))).sort(byPlace);
}

export async function readAllLists(): Promise<FilledList[]> {
  const lists = (await (await database()).getAll("shortlists")).sort(byAge);
  return Promise.all(lists.map(async (list) => ({ ...list, members: await readMembers(list.id) })));
}

function withFigures(member: Member, { creator, window, result }: Sighting): Member {
  return { ...member, window, result, creator: { ...creator, id: member.creator.id } };
}

async function mergeMembers(
  transaction: Writing<Stores>,
  { id: listId, members }: FilledList,
  outcome: MergeOutcome,
): Promise<void> {
  const store = transaction.objectStore("members");
  const stored = await store.getAll(keysStartingWith(listId));
  const byId = new Map(stored.map((member) => [member.creator.id, member]));
  const changed = new Map<string, Member>();
  // By the clock where it can, so that a removed member's place is not given away before an undo.
  let lastPlace = stored.reduce((last, { place }) => Math.max(last, place), Date.now());
  for (const incoming of members) {
    const { id } = incoming.creator;
    const candidate = { ...incoming, creator: { ...incoming.creator, key: id } };
    const old = changed.get(id) ?? byId.get(id);
    if (!old) {
      changed.set(id, { ...candidate, place: candidate.place ?? ++lastPlace });
      outcome.added++;
      continue;
    }
    const isOlder = answeredAt(candidate) < answeredAt(old);
    const figures = isOlder ? combine(old, candidate) : combine(candidate, old);
    const note = joinNotes(old.note, candidate.note);
    if (!changed.has(id)) outcome.present++;
    if (note !== old.note) outcome.notesJoined++;
    changed.set(id, { ...withFigures(old, figures), note });
  }
  await Promise.all([...changed].map(([id, member]) => store.put(member, [listId, id])));
}

/** Adds lists, or adds to those of the same id or name. It takes nothing away. */
export function mergeLists(incoming: FilledList[]): Promise<MergeOutcome> {
  return change(async (transaction) => {
    const store = transaction.objectStore("shortlists");
    const lists = await store.getAll();
    const outcome = { newLists: 0, added: 0, present: 0, notesJoined: 0 };
    for (const { members, ...list } of incoming) {
      const known =
        lists.find(({ id }) => id === list.id) ?? lists.find(({ name }) => name === list.name);
      if (!known) {
        await store.put(list);
        lists.push(list);
        outcome.newLists++;
      }
      await mergeMembers(transaction, { ...(known ?? list), members }, outcome);
    }
    return outcome;
  });
}

export function addToList(name: string, members: Candidate[]): Promise<MergeOutcome> {
  return mergeLists([{ id: crypto.randomUUID(), name, createdAt: Date.now(), members }]);
}

/** Gives what it removed, for `mergeLists` to put back. Without `ids`, the list goes too. */
export function removeFromList(listId: string, ids?: string[]): Promise<FilledList | undefined> {
  return change(async (transaction) => {
    const lists = transaction.objectStore("shortlists");
    const store = transaction.objectStore("members");
    const list = await lists.get(listId);
    const members = ids
      ? (await Promise.all(ids.map((id) => store.get([listId, id])))).filter((one) => !!one)
      : await store.getAll(keysStartingWith(listId));
    await Promise.all(members.map(({ creator }) => store.delete([listId, creator.id])));
    if (!ids) await lists.delete(listId);
    return list && { ...list, members };
  });
}

/** Gives false where another list has the name. */
export function renameList(id: string, name: string): Promise<boolean> {
  return change(async (transaction) => {
    const store = transaction.objectStore("shortlists");
    const lists = await store.getAll();
    if (lists.some((list) => list.name === name && list.id !== id)) return false;
    const list = lists.find((one) => one.id === id);
    if (list) await store.put({ ...list, name });
    return true;
  });
}

/** Gives each member as stored, or `undefined` where it is no longer on the list. */
async function changeMembers(
  listId: string,
  changes: [id: string, update: (member: Member) => Member][],
): Promise<(Member | undefined)[]> {
  const changed = await writeAtomically(["members"], "default", (transaction) =>
    Promise.all(
      changes.map(async ([id, update]) => {
        const store = transaction.objectStore("members");
        const old = await store.get([listId, id]);
        const member = old && update(old);
        if (member) await store.put(member, [listId, id]);
        return member;
      }),
    ),
  );
  announce("shortlists");
  return changed;
}

export async function saveNote(edit: {
  listId: string;
  id: string;
  before: string;
  after: string;
}): Promise<{ note?: string }> {
  const { listId, id, before, after } = edit;
  const [member] = await changeMembers(listId, [
    [id, (old) => ({ ...old, note: editNote(old.note, before, after) })],
  ]);
  return { note: member?.note };
}

/** A failed or empty answer leaves a member's rates as they are. */
export async function updateRates(
  listId: string,
  answers: (Omit<Sighting, "creator"> & { id: string })[],
): Promise<void> {
  await changeMembers(
    listId,
    answers.map(({ id, ...answer }) => [
      id,
      (old) => (isAsGood({ ...old, ...answer }, old) ? { ...old, ...answer } : old),
    ]),
  );
}
