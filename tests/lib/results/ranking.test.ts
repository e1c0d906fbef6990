import fc from "fast-check";
import { expect, test } from "vitest";

import { countBuckets } from "~lib/results/buckets";
import { rankRows } from "~lib/results/ranking";

import { row, SEEDED } from "../../support/fixtures";

const LOWER = new Map([
  ["<0.02%", 0],
  ["0.02 - 0.1%", 0.02],
  ["0.02% - 0.1%", 0.02],
  ["0.5%-1%", 0.5],
  [">1%", 1],
  ["较高", undefined],
  [undefined, undefined],
]);
const rate = fc.constantFrom(...LOWER.keys());
const anyRows = fc
  .array(fc.record({ single: rate, personal: rate }), { maxLength: 40 })
  .map((all) => all.map((figures, index) => row(index, figures)));
const lowerOf = ({ rates }) => LOWER.get(rates.figures.single);

test("sorting is by lower bound, ties in the site's order, empty last both ways", () => {
  fc.assert(
    fc.property(anyRows, fc.boolean(), (rows, descending) => {
      const bounds = [...(descending ? [1, 0.5, 0.02, 0] : [0, 0.02, 0.5, 1]), undefined];
      const expected = bounds.flatMap((bound) => rows.filter((each) => lowerOf(each) === bound));
      expect(rankRows(rows, { thresholds: {}, sort: { column: "single", descending } })).toEqual(
        expected,
      );
    }),
    SEEDED,
  );
});

test("a threshold looks at its own rate only", () => {
  fc.assert(
    fc.property(anyRows, fc.constantFrom(0, 0.02, 0.3, 1), (rows, single) => {
      expect(rankRows(rows, { thresholds: { single } })).toEqual(
        rows.filter((each) => lowerOf(each) >= single),
      );
    }),
    SEEDED,
  );
});

test("the second key breaks ties, with unknown last", () => {
  const rows = [["0.5%-1%"], ["0.5%-1%", "30"], ["<0.02%", "1"], ["0.5%-1%", "9"]].map(
    ([single, cpm], index) => row(index, { single }, `${index}`, { prospective_20_60_cpm: cpm }),
  );
  const criteria = {
    thresholds: {},
    sort: { column: "single", descending: true },
    tieBreak: { column: "cpm", descending: false },
  };
  expect(rankRows(rows, criteria).map(({ creator }) => creator.name)).toEqual(["3", "1", "0", "2"]);
});

test("a bucket's threshold keeps it and the buckets above it, even for exact rates", () => {
  const fractions = fc.array(
    fc.integer({ min: 0, max: 300 }).map((points) => points / 10_000),
    { maxLength: 60 },
  );
  fc.assert(
    fc.property(fractions, (all) => {
      const rows = all.map((single, index) => row(index, { single }));
      const buckets = countBuckets(rows, "single");
      expect(buckets.length).toBeLessThanOrEqual(10);
      buckets.forEach(({ lower }, index) => {
        const above = buckets.slice(index).reduce((sum, { count }) => sum + count, 0);
        expect(rankRows(rows, { thresholds: { single: lower } })).toHaveLength(above);
      });
    }),
    SEEDED,
  );
});
