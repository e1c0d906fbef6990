import { writeFactsIn } from "~lib/creators/fact-records";
import type { CreatorFacts } from "~lib/creators/facts";
import { factsOfCreator } from "~lib/creators/to-facts";
import { estimateListTime, fromCopiedMember, type CopiedMember } from "~lib/library/copied-member";
import { usualPeriod } from "~lib/library/members";
import { factsOfScan, readStoredPage } from "~lib/library/scan-facts";
import { isSameJson } from "~lib/util/stable-json";

import type { UpgradeStep, Upgrading } from "../schema";

const under = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

/** From the oldest scan on, so that a full bucket keeps the newest. */
async function readScanFacts(transaction: Upgrading): Promise<CreatorFacts[]> {
  const scans = await transaction.objectStore("scans").getAll();
  // All are asked for at once, so that the browser reads the next while one is being converted.
  const facts = scans
    .sort((a, b) => a.sequence - b.sequence)
    .map(async ({ head }) => {
      const [stored, chunks] = await Promise.all([
        transaction.objectStore("scanPages").getAll(under(head.id)),
        transaction.objectStore("scanResults").getAll(under(head.id)),
      ]);
      // A look-up copied its figures from scans of any age, so its own time is not theirs.
      const pages = stored.map((one) => (head.kind === "search" ? readStoredPage(one) : one.page));
      return factsOfScan({ pages, results: chunks.flat() });
    });
  return (await Promise.all(facts)).flat();
}

/** When a scan saw just these figures, if one did. */
function findListTime(
  { creator }: CopiedMember,
  sightings: CreatorFacts[] = [],
): number | undefined {
  const figures = factsOfCreator(creator).list?.value;
  const same = sightings.findLast(([, { list }]) => list?.at && isSameJson(list.value, figures));
  return same?.[1].list?.at;
}

/** Gives the facts that the members' copies held. */
async function convertLists(
  transaction: Upgrading,
  scanFacts: CreatorFacts[],
): Promise<CreatorFacts[]> {
  const lists = transaction.objectStore("shortlists");
  const members = transaction.objectStore("members");
  const sightings = new Map<string, CreatorFacts[]>(
    (await members.getAllKeys()).map(([, id]) => [id, []]),
  );
  for (const entry of scanFacts) sightings.get(entry[0])?.push(entry);

  const memberFacts: CreatorFacts[] = [];
  for (const list of await lists.getAll()) {
    const stored = (await members.getAll(under(list.id))) as unknown as Required<CopiedMember>[];
    const copies = stored.sort((a, b) => a.place - b.place);
    const period = usualPeriod(copies.map(({ window }) => ({ period: window })));
    const writes = copies.map((copy) => {
      const at =
        findListTime(copy, sightings.get(copy.creator.id)) ??
        estimateListTime(copy, list.createdAt);
      const { facts, ...member } = fromCopiedMember(copy, at);
      memberFacts.push([member.id, facts]);
      return members.put({ ...member, place: copy.place, seen: facts }, [list.id, member.id]);
    });
    await Promise.all([...writes, lists.put({ ...list, period, own: {} })]);
  }
  return memberFacts;
}

/** Makes facts of all that scans, look-ups and shortlists held. The scans stay as they are. */
export const gatherFacts: UpgradeStep = async (db, transaction) => {
  db.createObjectStore("memberFacts");
  db.createObjectStore("factBuckets");
  const scanFacts = await readScanFacts(transaction);
  await writeFactsIn(transaction, await convertLists(transaction, scanFacts), { areMembers: true });
  await writeFactsIn(transaction, scanFacts);
};
