import fc from "fast-check";
import { expect, test } from "vitest";

import { parseAmount } from "~lib/results/amount";
import { lacksLimitedFigure } from "~lib/results/limits";
import { rankRows } from "~lib/results/ranking";

import { idOf, row, SEEDED } from "../../support/fixtures";

test.for([
  ["10万", 100_000],
  ["1.5w", 15_000],
  [" １．５Ｗ ", 15_000],
  ["1。1 万", 11_000],
  ["¥10,000", 10_000],
  ["￥１０，０００元", 10_000],
  ["≤ 5k", 5000],
  ["2千万", 20_000_000],
  ["1.2亿", 120_000_000],
  ["27.86", 27.86],
  ["0", 0],
  ["", undefined],
])("the amount %j", ([typed, amount]) => expect(parseAmount(typed)).toEqual({ amount }));

test.for(["abc", "万", "-5", "1,5", "1,00,0", "1.2.3", "1e5", "10-20", "5%", "10²", "1万5"])(
  "%j is no amount",
  (typed) => expect(parseAmount(typed)).toEqual({ problem: "notAnAmount" }),
);

test("any whole number reads back exactly, grouped or in 万", () => {
  fc.assert(
    fc.property(fc.nat(), (amount) => {
      for (const typed of [`¥${amount.toLocaleString("en")}`, `${(amount / 1e4).toFixed(4)}万`])
        expect(parseAmount(typed)).toEqual({ amount });
    }),
    SEEDED,
  );
});

const rows = [
  row(1, {}, "a", { follower: "100", price_20_60: "500", prospective_20_60_cpm: "20" }),
  row(2, {}, "b", { follower: "200", price_20_60: "900", prospective_20_60_cpm: "30.5" }),
  row(3, {}, "c", {}),
];
rows[0].creator.hasCooperated = true;

test.for([
  [{ limits: { minFollowers: 200 } }, [2]],
  [{ limits: { maxFollowers: 200 } }, [1, 2]],
  [{ limits: { maxPrice: 500 } }, [1]],
  [{ limits: { maxCpm: 30.5, minFollowers: 101 } }, [2]],
  [{ limits: { maxPrice: 0 } }, []],
  [{ excludesCooperated: true }, [2, 3]],
  [{ excludedIds: new Set([idOf(2)]) }, [1, 3]],
])("narrowing by %j", ([narrowing, kept]) => {
  const ranked = rankRows(rows, { thresholds: {}, ...narrowing });
  expect(ranked.map(({ creator }) => creator.id)).toEqual(kept.map(idOf));
});

test("a creator left out for want of a figure can be counted", () => {
  expect(rows.map(({ creator }) => lacksLimitedFigure(creator, { maxPrice: 1 }))).toEqual([
    false,
    false,
    true,
  ]);
});
