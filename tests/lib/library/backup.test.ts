import fc from "fast-check";
import { expect, test } from "vitest";

import { mergeFacts } from "~lib/creators/facts";
import { factsOfCreator } from "~lib/creators/to-facts";
import { readBackup, writeBackup } from "~lib/library/backup";
import { rowOfMember, toMember } from "~lib/library/members";

import { candidate, creator, SEEDED } from "../../support/fixtures";

const priced = creator(1, "甲", { price_20_60: "1000", follower: "5" });
const member = (more = {}) => ({
  ...toMember(candidate(1, { creator: priced })),
  seen: {},
  ...more,
});
const listOf = (...members) => [
  { id: "a", name: "春季", createdAt: 1, period: 30, own: {}, members },
];
const read = (text) => readBackup(new Blob([text]));
const good = writeBackup(listOf(member()));
const { result } = candidate(1);
const format1 = JSON.stringify({
  format: "star-chart-search-enhancer/shortlists",
  version: 1,
  lists: [
    {
      id: "a",
      name: "春季",
      createdAt: 1,
      members: [{ creator: priced, window: 30, result, note: "贵" }],
    },
  ],
});

test("any note comes back as written", async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: "binary" }), async (note) => {
      const lists = listOf(member({ own: { note } }));
      expect((await read(writeBackup(lists))).lists).toEqual(lists);
    }),
    SEEDED,
  );
});

test("what this release does not know comes back too", async () => {
  const { facts } = member();
  facts.list.value.newFigure = 3;
  facts.newKind = { value: [1], at: 2 };
  const [list] = listOf(member({ facts, own: { colour: "red" }, flag: 1 }));
  const lists = [{ ...list, own: { client: "乙" }, archived: true }];
  expect(await read(writeBackup(lists))).toEqual({ lists, skipped: 0 });
});

test("a file that an editor saved with a byte order mark or as UTF-16 is read", async () => {
  for (const encoding of ["utf8", "utf16le"])
    expect((await read(Buffer.from(`\uFEFF${good}`, encoding))).lists).toEqual(listOf(member()));
});

test("a file saved as GBK, or misread and saved again, is refused", async () => {
  for (const text of [good, format1]) {
    const [before, after] = text.split("春季").map((part) => Buffer.from(part));
    const asGbk = Buffer.concat([before, Buffer.from([0xb4, 0xba, 0xbc, 0xbe]), after]);
    expect(await read(asGbk)).toBe("recoded");
  }
  expect(await read(Buffer.from(good).toString("latin1"))).toBe("recoded");
});

test.each(["1e999", "null", "0"])("a price of %s is unknown, in either format", async (price) => {
  for (const text of [good, format1]) {
    const { lists } = await read(text.replace('"price":1000', `"price":${price}`));
    const row = rowOfMember(lists[0].members[0], 30);
    expect([row.creator.price, row.creator.followers]).toEqual([undefined, 5]);
    expect(await read(writeBackup(lists))).toEqual({ lists, skipped: 0 });
  }
});

test("a price of format 1 does not pass for new because its rates were refreshed", async () => {
  const { lists } = await read(format1.replace('"at":1', '"at":30'));
  const scanned = factsOfCreator({ ...priced, price: 9900, listAt: 20 });
  expect(mergeFacts(lists[0].members[0].facts, scanned).list.value.price).toBe(9900);
  // A team's table is compared with this time, and so is the mark of an old price.
  expect(rowOfMember(lists[0].members[0], 30).creator.listAt).toBe(1);
});

test("a fact that cannot be read is counted, and costs the user nothing else", async () => {
  const { lists, skipped } = await read(good.replace('"at":1', '"at":1e300'));
  expect([Object.keys(lists[0].members[0].facts), skipped]).toEqual([["list"], 1]);
});

test("a file cut off anywhere is refused", async () => {
  const bytes = Buffer.from(good);
  for (let length = 0; length < bytes.length; length++)
    expect(await read(bytes.subarray(0, length))).toMatch(/^(damaged|foreign)$/);
});

test.each([
  ["foreign", "达人ID,备注"],
  ["foreign", "null"],
  ["foreign", '{"version":1,"lists":[]}'],
  ["foreign", Buffer.from([0x50, 0x4b, 0xb4, 0xba, 0])],
  ["newer", good.replace('"version":2', '"version":3')],
  ["damaged", good.replace('"version":2', '"version":"2"')],
  ["damaged", good.replace('"name":"春季"', '"name":" "')],
  ["damaged", good.replace(/"id":"7\d+"/, '"id":"7.02E+18"')],
  ["damaged", good.replace('"own":{}', '"own":{"budgetFen":1e999}')],
  ["damaged", format1.replace('"at":1', '"at":1e300')],
])("a file is called %s (%#)", async (problem, text) => {
  expect(await read(text)).toBe(problem);
});

test("a backup has no size limit, and another large file is refused by its start", async () => {
  const huge = (text) => Object.defineProperty(new Blob([text]), "size", { value: 2 ** 28 });
  expect(await readBackup(huge(good))).toHaveProperty("lists");
  const other = huge("<html>");
  other.arrayBuffer = () => Promise.reject(new Error("read whole"));
  expect(await readBackup(other)).toBe("foreign");
});
