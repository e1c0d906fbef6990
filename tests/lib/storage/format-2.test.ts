import "../../support/fresh-database";

import { openDB } from "idb";
import { expect, test } from "vitest";

import { readFacts } from "~lib/creators/fact-store";
import { rowOfMember } from "~lib/library/members";
import { readAllLists } from "~lib/library/read-lists";
import { changeTicks } from "~lib/library/searches";
import { listScans, readScan } from "~lib/library/read-scans";
import { LookUp } from "~lib/look-up/look-up";
import { listLookUps, readLookUp } from "~lib/look-up/saved/read-look-ups";

import recording from "../../support/profile-format-2.json";

/** Lays the profile that the built release wrote, after `change` has had its records. */
async function lay(change?) {
  const { stores, records } = structuredClone(recording.profile);
  const of = (name) => records.filter(({ store }) => store === name).map(({ value }) => value);
  change?.(of);
  const db = await openDB("sces", 2, {
    upgrade(fresh) {
      for (const [name, { keyPath, indexes }] of Object.entries(stores)) {
        const store = fresh.createObjectStore(name, { keyPath });
        for (const index of indexes) store.createIndex(...index);
      }
    },
  });
  for (const { store, value, key } of records) await db.put(store, value, key);
  db.close();
  return of;
}

const firstRow = async () => rowOfMember((await readAllLists())[0].members[0], 30);

test("every member keeps their note and their rates, and a list takes its usual period", async () => {
  const of = await lay();
  const lists = await readAllLists();
  expect(lists.map(({ name, period }) => [name, period])).toEqual([
    ["618", 30],
    ["双11", 90],
  ]);
  const members = lists.flatMap((list) => list.members);
  for (const { creator, window, result, note, place } of of("members")) {
    const row = rowOfMember(
      members.find((one) => one.place === place),
      window,
    );
    expect(row).toMatchObject({
      creator: { id: creator.id, name: creator.name },
      rates: { figures: result.figures },
      note,
    });
  }
});

test("stored scans are dated and lose their impossible figures, and give their facts", async () => {
  await lay();
  const named = (await listScans()).find(({ name }) => name === "春季大盘");
  const creators = (await readScan(named.head.id)).pages.flatMap((page) => page.creators);
  expect([creators[1].price, creators[1].cpm, creators[2].followerGain]).toEqual(
    Array(3).fill(undefined),
  );
  expect(creators.every(({ listAt }) => listAt >= named.startedAt)).toBe(true);
  const facts = [...(await readFacts(creators.map(({ id }) => id))).values()];
  expect(facts.map((one) => Object.keys(one).sort())).toEqual(
    Array(24).fill(["list", "rates30", "rates90"]),
  );
});

test("a copy from an older scan yields to a newer scan, although it was added and refreshed later", async () => {
  await lay((of) => {
    const pages = of("scanPages").filter(({ page }) => page.creators.length === 20);
    const [older, newer] = pages.sort((a, b) => a.at - b.at);
    newer.page.creators[0].price = 9900;
    const member = of("members").find(({ creator }) => creator.id === older.page.creators[0].id);
    member.place = member.result.at = newer.at + 1;
    for (const other of of("members")) if (other !== member) other.place += 1e6;
  });
  expect((await firstRow()).creator.price).toBe(9900);
});

test("a copy whose scan is gone keeps its figures over those of older scans", async () => {
  await lay((of) => {
    for (const page of of("scanPages")) page.at = 1;
    for (const { creator } of of("members")) creator.price = 1000;
  });
  expect((await firstRow()).creator.price).toBe(1000);
});

test("look-ups leave the scans, with their lines, answers and ticks", async () => {
  const of = await lay();
  const old = of("scans").filter(({ head }) => head.kind === "lookup");
  expect(await listScans()).toHaveLength(of("scans").length - old.length);
  expect(await listLookUps()).toHaveLength(2);
  for (const { head, count } of old) {
    const stored = (name) =>
      recording.profile.records
        .filter(({ store, key }) => store === name && [key].flat()[0] === head.id)
        .map(({ value }) => value);
    const creators = stored("scanPages").flatMap(({ page }) => page.creators);
    const results = new Map(stored("scanResults").flat());
    const { summary, list, log } = await readLookUp(head.id);
    const lookUp = new LookUp(list.lines, summary.period, log);
    const rows = lookUp.rows();
    expect([summary.count, lookUp.whyUnfinished(summary.unfinished)]).toEqual([
      count,
      head.unfinished,
    ]);
    expect(
      rows.map(({ creator: { id, name, problem }, rates }) => [id, name, problem, rates.figures]),
    ).toEqual(
      creators.map(({ id, name, problem }) => [
        id,
        name,
        problem,
        problem ? undefined : results.get(`${head.window}:${id}`)?.figures,
      ]),
    );
    expect(await changeTicks(head.id, [])).toHaveLength(stored("scanTicks").flat().length);
  }
});
