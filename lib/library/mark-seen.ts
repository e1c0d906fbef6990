import type { Facts } from "~lib/creators/facts";
import { hasPrices } from "~lib/creators/kinds";
import { creatorFromFacts } from "~lib/creators/to-row";
import { hasAnyRate } from "~lib/rates/state";

import { announce } from "./announce";
import { changeMembers } from "./edit-lists";
import { seenOf } from "./merge-lists";
import type { MemberWithFacts } from "./shortlist";

async function changeSeen(
  listId: string,
  members: MemberWithFacts[],
  update: (seen: Facts, facts: Facts) => Facts,
): Promise<void> {
  if (members.length === 0) return;
  const shown = new Map(members.map(({ id, facts }) => [id, seenOf(facts)]));
  await changeMembers(listId, [...shown.keys()], (member) => ({
    ...member,
    seen: update(member.seen, shown.get(member.id) ?? {}),
  }));
  announce("shortlists");
}

/** Takes the facts as the page showed them, so that what has arrived since is still news. */
export function markSeen(listId: string, members: MemberWithFacts[]): Promise<void> {
  return changeSeen(listId, members, (_, facts) => facts);
}

function firstReadings(seen: Facts, facts: Facts): Facts {
  const first: Facts = {};
  for (const kind of ["rates30", "rates90"] as const) {
    const [old, fact] = [seen[kind], facts[kind]];
    if (fact && !hasAnyRate(old?.value ?? {}) && hasAnyRate(fact.value)) first[kind] = fact;
  }
  const isPriced = (known: Facts): boolean => hasPrices(creatorFromFacts("", known));
  if (isPriced(seen) || !isPriced(facts)) return first;
  return { ...first, ...seenOf({ list: facts.list, prices: facts.prices }) };
}

/** What was unknown when a member was added is compared with its first reading instead. */
export function markFirstSeen(listId: string, members: MemberWithFacts[]): Promise<void> {
  const learned = members.filter(({ seen, facts }) => Object.keys(firstReadings(seen, facts))[0]);
  return changeSeen(listId, learned, (seen, facts) => ({ ...seen, ...firstReadings(seen, facts) }));
}
