import fc from "fast-check";
import { expect, test } from "vitest";

import { MAX_BACKUP_MEGABYTES, readBackup, writeBackup } from "~lib/library/backup";

import { candidate, SEEDED } from "../../support/fixtures";

const listOf = (...members) => [{ id: "a", name: "春季", createdAt: 1, members }];
const read = (text) => readBackup(new Blob([text]));
const good = writeBackup(listOf(candidate(1)));

test("any note comes back as written", async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: "binary" }), async (note) => {
      const lists = listOf(candidate(1, { note }));
      expect(await read(writeBackup(lists))).toEqual(lists);
    }),
    SEEDED,
  );
});

test("a file that an editor saved with a byte order mark is read", async () => {
  expect(await read(`\uFEFF${good}`)).toEqual(listOf(candidate(1)));
});

test("a file cut off anywhere is refused", async () => {
  for (let length = 0; length < good.length; length++)
    expect(await read(good.slice(0, length))).toMatch(/^(damaged|foreign)$/);
});

test.each([
  ["foreign", "达人ID,备注"],
  ["foreign", "null"],
  ["foreign", '{"version":1,"lists":[]}'],
  ["newer", good.replace('"version":1', '"version":2')],
  ["damaged", good.replace('"version":1', '"version":"1"')],
  ["damaged", good.replace('"name":"春季"', '"name":" "')],
  ["damaged", good.replace(/"id":"7\d+"/, '"id":"7.02E+18"')],
  ["damaged", good.replace('"at":1', '"at":1e300')],
])("a file is called %s (%#)", async (problem, text) => {
  expect(await read(text)).toBe(problem);
});

test("a file past the limit is refused unread", async () => {
  expect(await readBackup({ size: MAX_BACKUP_MEGABYTES * 2 ** 20 + 1 })).toBe("tooLarge");
});
