import "../../support/fresh-database";

import fc from "fast-check";
import { deleteDB } from "idb";
import { expect, test, vi } from "vitest";

import { candidate, creator, idOf, listPage } from "../../support/fixtures";

chrome.storage = { local: { set: async () => undefined } };

const NUMBERS = [1, 2, 3];
const NAMES = ["甲", "乙"];

/** Loaded anew for a restart, which forgets all that is in memory. */
async function start() {
  const parts = await Promise.all([
    import("~lib/creators/fact-store"),
    import("~lib/creators/to-facts"),
    import("~lib/library/backup"),
    import("~lib/library/edit-lists"),
    import("~lib/library/members"),
    import("~lib/library/merge-lists"),
    import("~lib/library/read-lists"),
    import("~lib/library/read-scans"),
    import("~lib/library/remove-scans"),
    import("~lib/library/save-scan"),
    import("~lib/library/scan-merge"),
    import("~lib/library/scan-rows"),
  ]);
  return Object.assign({}, ...parts);
}

/** Every reading carries its time as its value, so the model keeps only the highest of each. */
const resultAt = (time, outcome) =>
  outcome === "fails"
    ? { failure: "timeout" }
    : { figures: outcome === "empty" ? {} : { single: `${time}%` }, at: time };
const figuresOf = ({ creator, rates }) => [creator.price, rates.single?.lower];

class Run {
  time = 0;
  /** By number: {price, 30, 90}. */
  known = {};
  /** By name: {period, notes: Map of number to a Set of the note's parts}. */
  lists = {};
  scans = [];
  removed = [];
  backups = [];

  constructor(public product) {}

  learn(number, readings) {
    const known = (this.known[number] ??= {});
    for (const [name, time] of Object.entries(readings))
      if (time) known[name] = Math.max(known[name] ?? 0, time);
  }

  mergeIn({ lists, known }) {
    for (const [name, { period, notes }] of Object.entries(lists)) {
      const list = (this.lists[name] ??= { period, notes: new Map() });
      for (const [number, parts] of notes) {
        list.notes.set(number, new Set([...(list.notes.get(number) ?? []), ...parts]));
        this.learn(number, known[number] ?? {});
      }
    }
  }

  async listId(name) {
    return (await this.product.readOverview()).lists.find((list) => list.name === name).id;
  }

  async scan({ numbers, period, outcome }) {
    const time = ++this.time;
    const creators = numbers.map((one) => ({
      ...creator(one, "名", { price_20_60: time }),
      listAt: time,
    }));
    const result = resultAt(time, outcome);
    const head = {
      id: crypto.randomUUID(),
      kind: "search",
      keyword: "",
      window: period,
      hasMorePages: false,
    };
    const results = creators.map(({ id }) => [`${period}:${id}`, result]);
    await this.product.saveScan({ head, pages: [listPage(1, creators)], results });
    const readings = { price: time, [period]: outcome === "answers" ? time : undefined };
    this.scans.push({ id: head.id, numbers, period, creators, result, readings });
    for (const number of numbers) this.learn(number, readings);
  }

  async add({ name, pick }) {
    const scan = this.scans[pick % this.scans.length];
    if (!scan) return;
    const { numbers, period, creators, result, readings } = scan;
    await this.product.addToList(
      name,
      creators.map((one) => candidate(0, { creator: one, period, result })),
    );
    const notes = new Map(numbers.map((number) => [number, []]));
    this.mergeIn({
      lists: { [name]: { period, notes } },
      known: { 1: readings, 2: readings, 3: readings },
    });
  }

  async refresh({ numbers, period, outcome }) {
    const facts = this.product.factsOfResult(period, resultAt(++this.time, outcome));
    await this.product.recordFacts(numbers.map((number) => [idOf(number), facts]));
    if (outcome === "answers")
      for (const number of numbers) this.learn(number, { [period]: this.time });
  }

  async note({ name, numbers: [number] }) {
    const parts = this.lists[name]?.notes.get(number);
    if (!parts) return;
    const [listId, id, after] = [await this.listId(name), idOf(number), `note ${++this.time}.`];
    const before = (await this.product.readMembers(listId)).find((one) => one.id === id).own.note;
    await this.product.saveField({ listId, id, field: "note", before, after });
    this.lists[name].notes.set(number, new Set([after]));
  }

  async remove({ name, numbers, pick }) {
    const list = this.lists[name];
    if (!list) return;
    const isWhole = pick % 4 === 0;
    const taken = await this.product.removeFromList(
      await this.listId(name),
      isWhole ? undefined : numbers.map(idOf),
    );
    const notes = new Map(
      [...list.notes].filter(([number]) => isWhole || numbers.includes(number)),
    );
    this.removed.push([
      taken,
      structuredClone({ lists: { [name]: { ...list, notes } }, known: this.known }),
    ]);
    for (const number of notes.keys()) list.notes.delete(number);
    if (isWhole) Reflect.deleteProperty(this.lists, name);
  }

  async undo() {
    const [taken, model] = this.removed.pop() ?? [];
    if (!taken) return;
    await this.product.mergeLists([taken]);
    this.mergeIn(model);
  }

  async backUp() {
    const text = this.product.writeBackup(await this.product.readAllLists());
    this.backups.push([text, structuredClone({ lists: this.lists, known: this.known })]);
  }

  async restore({ pick }) {
    const [text, model] = this.backups[pick % this.backups.length] ?? [];
    if (!text) return;
    await this.product.mergeLists((await this.product.readBackup(new Blob([text]))).lists);
    this.mergeIn(model);
  }

  async clear() {
    await Promise.all([this.product.clearScans(), this.product.clearFacts()]);
    this.scans = [];
    const isListed = ([number]) =>
      Object.values(this.lists).some(({ notes }) => notes.has(Number(number)));
    this.known = Object.fromEntries(Object.entries(this.known).filter(isListed));
  }

  async merge() {
    const scans = await Promise.all(this.scans.map(({ id }) => this.product.readScan(id)));
    for (const [index, scan] of scans.entries()) {
      const { numbers, period, readings } = this.scans[index];
      expect(this.product.rowsOfScan(scan).rows.map(figuresOf)).toEqual(
        numbers.map(() => [readings.price, readings[period]]),
      );
    }
    const { rows } = await this.product.mergeScans(scans);
    const numbers = [...new Set(this.scans.flatMap((scan) => scan.numbers))];
    const latest = (number, name) =>
      this.scans.findLast((scan) => scan.numbers.includes(number) && scan.readings[name])?.readings[
        name
      ];
    expect(rows.map(figuresOf)).toEqual(
      numbers.map((one, at) => [latest(one, "price"), latest(one, rows[at].period)]),
    );
  }

  async restart() {
    vi.resetModules();
    this.product = await start();
    this.removed = [];
  }

  async check() {
    const stored = await this.product.readAllLists();
    expect(stored.map(({ name }) => name).sort()).toEqual(Object.keys(this.lists).sort());
    for (const { name, period, members } of stored) {
      const { notes, period: expected } = this.lists[name];
      expect([period, members.map(({ id }) => id).sort()]).toEqual([
        expected,
        [...notes.keys()].sort().map(idOf),
      ]);
      for (const member of members) {
        const number = Number(member.id.at(-1));
        expect(new Set(member.own.note?.split(" ｜ "))).toEqual(notes.get(number));
        for (const days of [30, 90])
          expect(figuresOf(this.product.rowOfMember(member, days))).toEqual([
            this.known[number].price,
            this.known[number][days],
          ]);
      }
    }
  }
}

const COMMON = ["scan", "add", "refresh", "note", "remove", "undo", "backUp", "restore", "merge"];
const step = fc.record({
  action: fc.constantFrom(...COMMON, ...COMMON, "scan", "add", "add", "clear", "restart"),
  name: fc.constantFrom(...NAMES),
  numbers: fc.shuffledSubarray(NUMBERS, { minLength: 1 }),
  period: fc.constantFrom(30, 90),
  outcome: fc.constantFrom("answers", "answers", "empty", "fails"),
  pick: fc.nat(20),
});

test("in any order of steps, lists show the latest known, merges the latest seen, and no note is lost", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 40 }), async (steps) => {
      await deleteDB("sces");
      const run = new Run(await start());
      for (const one of steps) {
        await run[one.action](one);
        await run.check();
      }
    }),
    { seed: 20260422, numRuns: 25, endOnFailure: true },
  );
}, 60_000);
