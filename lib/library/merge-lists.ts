import { readFactsIn, writeFactsIn } from "~lib/creators/fact-records";
import { announceFacts } from "~lib/creators/fact-store";
import type { Facts } from "~lib/creators/facts";
import { keysStartingWith, writeAtomically } from "~lib/storage/database";
import type { Writing } from "~lib/storage/schema";

import { announceMembership } from "./announce";
import { toMember, usualPeriod } from "./members";
import { mergeOwnFields } from "./merge-own-fields";
import type { OwnFields, TextField } from "./own-fields";
import { LIST_STORES, readOverview, type ListStores } from "./read-lists";
import type { Candidate, FilledList, IncomingMember, Member, Shortlist } from "./shortlist";

/** Between two reports of progress. */
const MEMBERS_PER_STEP = 500;

export interface MergeOutcome {
  newLists: number;
  added: number;
  /** Were there already. */
  present: number;
  notesJoined: number;
  /** Members and lists for which the two sides had entered different values. */
  differed: number;
}

/** Of what a shortlist can show to have changed. */
export function seenOf({ list, prices, plays, rates30, rates90 }: Facts): Facts {
  const kinds = Object.entries({ list, prices, plays, rates30, rates90 });
  return Object.fromEntries(kinds.filter(([, fact]) => fact));
}

function freeName(wanted: string, lists: Shortlist[]): string {
  let free = wanted;
  for (let number = 2; lists.some(({ name }) => name === free); number++)
    free = `${wanted} (${number})`;
  return free;
}

class ListMerge {
  readonly outcome = { newLists: 0, added: 0, present: 0, notesJoined: 0, differed: 0 };
  readonly changedFacts: string[] = [];
  private done = 0;

  constructor(
    private readonly transaction: Writing<ListStores>,
    private readonly incomingIds: ReadonlySet<string>,
    private readonly onProgress: (done: number) => void,
  ) {}

  async add({ members, ...incoming }: FilledList): Promise<void> {
    const { id: listId } = await this.addHead(incoming);
    const store = this.transaction.objectStore("members");
    const stored = await store.getAll(keysStartingWith(listId));
    const byId = new Map(stored.map((member) => [member.id, member]));
    const met = new Set<string>();
    // By the clock where it can, so that a removed member's place is not given away before an undo.
    let lastPlace = stored.reduce((last, { place }) => Math.max(last, place), Date.now());
    for (let first = 0; first < members.length; first += MEMBERS_PER_STEP) {
      const step = members.slice(first, first + MEMBERS_PER_STEP);
      const known = await this.addFacts(step);
      const writes = step.map(({ facts, ...member }) => {
        const { id, place = ++lastPlace, seen = seenOf(known.get(id) ?? facts) } = member;
        const old = byId.get(id);
        if (!met.has(id)) this.outcome[old ? "present" : "added"]++;
        met.add(id);
        const merged: Member = old
          ? { ...member, ...old, own: this.mergeOwn(old.own, member.own, "note") }
          : { ...member, place, seen };
        byId.set(id, merged);
        return store.put(merged, [listId, id]);
      });
      await Promise.all(writes);
      this.onProgress((this.done += step.length));
    }
  }

  private async addHead(incoming: Shortlist): Promise<Shortlist> {
    const store = this.transaction.objectStore("shortlists");
    const lists = await store.getAll();
    // A list that was renamed to this name is another of those coming in, and stays apart.
    const old =
      lists.find(({ id }) => id === incoming.id) ??
      lists.find(({ id, name }) => name === incoming.name && !this.incomingIds.has(id));
    if (!old) this.outcome.newLists++;
    const list = old
      ? { ...incoming, ...old, own: this.mergeOwn(old.own, incoming.own, "remark") }
      : { ...incoming, name: freeName(incoming.name, lists) };
    await store.put(list);
    return list;
  }

  private async addFacts(members: IncomingMember[]): Promise<Map<string, Facts>> {
    const changed = await writeFactsIn(
      this.transaction,
      members.map(({ id, facts }) => [id, facts]),
      { areMembers: true },
    );
    this.changedFacts.push(...changed);
    return readFactsIn(
      this.transaction,
      members.filter(({ seen }) => !seen).map(({ id }) => id),
    );
  }

  private mergeOwn(kept: OwnFields, added: OwnFields, textField: TextField): OwnFields {
    const { own, isTextJoined, hasDiffered } = mergeOwnFields(kept, added, textField);
    if (isTextJoined) this.outcome.notesJoined++;
    if (hasDiffered) this.outcome.differed++;
    return own;
  }
}

/** Adds lists, or adds to those of the same id or name: all of it or none. It takes nothing away. */
export async function mergeLists(
  lists: FilledList[],
  onProgress: (membersDone: number) => void = () => undefined,
): Promise<MergeOutcome> {
  const done = await writeAtomically(LIST_STORES, "strict", async (transaction) => {
    const merge = new ListMerge(transaction, new Set(lists.map(({ id }) => id)), onProgress);
    for (const list of lists) await merge.add(list);
    return merge;
  });
  announceMembership();
  announceFacts(done.changedFacts);
  return done.outcome;
}

/** Only a new list takes the budget: one that is there already has other members to pay. */
export async function addToList(
  name: string,
  candidates: Candidate[],
  budgetFen?: number,
): Promise<MergeOutcome> {
  const takesBudget =
    budgetFen !== undefined && (await readOverview()).lists.every((one) => one.name !== name);
  const own = takesBudget ? { budgetFen } : {};
  const list = { id: crypto.randomUUID(), name, createdAt: Date.now(), own };
  return mergeLists([
    { ...list, period: usualPeriod(candidates), members: candidates.map(toMember) },
  ]);
}
