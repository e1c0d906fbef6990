import fc from "fast-check";
import { describe, expect, test } from "vitest";

import { mergeFacts, placeAfter } from "~lib/creators/facts";
import { hasOldPrices } from "~lib/creators/price-age";
import { factsOfCreator, factsOfResult } from "~lib/creators/to-facts";
import { creatorFromFacts, rowFromFacts } from "~lib/creators/to-row";
import { creator, idOf, SEEDED } from "~tests/support/fixtures";

const DAY = 24 * 60 * 60 * 1000;
const priced = (price, at) => ({ prices: { value: { price }, at } });
const listed = (price, listAt) =>
  factsOfCreator({ ...creator(1, "甲", { price_20_60: price, follower: "9" }), listAt });

describe("merging", () => {
  // Few times and values, so that ties are common.
  const time = fc.integer({ min: 0, max: 2 });
  const fact = (...values) =>
    fc.record(
      { value: fc.constantFrom(...values), at: time, order: time },
      { requiredKeys: ["value", "at"] },
    );
  const rates = fact({}, { single: "1%" }, { single: "2%" }, { single: "1%", personal: "2%" });
  const facts = fc.record(
    {
      prices: fact({}, { price: 1 }, { price: 2, longPrice: 3 }, { longPrice: 3, price: 2 }),
      rates30: rates,
      rates90: rates,
      ofALaterRelease: fact(1, [2], "3"),
    },
    { requiredKeys: [] },
  );

  test("is commutative, associative and idempotent", () => {
    fc.assert(
      fc.property(facts, facts, facts, (a, b, c) => {
        expect(mergeFacts(a, b)).toEqual(mergeFacts(b, a));
        expect(mergeFacts(mergeFacts(a, b), c)).toEqual(mergeFacts(a, mergeFacts(b, c)));
        expect(mergeFacts(a, structuredClone(a))).toBe(a);
      }),
      SEEDED,
    );
  });

  test("takes the later reading, unless it is empty, failed or unconfirmed", () => {
    expect(mergeFacts(priced(9900, 2), priced(1000, 1))).toEqual(priced(9900, 2));
    expect(mergeFacts(priced(1000, 1), priced(undefined, 2))).toEqual(priced(1000, 1));
    expect(factsOfResult(30, { failure: "timeout" })).toEqual({});
    expect(factsOfResult(30, { figures: {}, at: 1, isUnconfirmed: true })).toEqual({});
  });

  test("a new reading beats one from a clock that ran ahead, for good", () => {
    const ahead = priced(1, 900);
    const record = (known, reading, now) => mergeFacts(known, placeAfter(known, reading, now));
    const second = record(ahead, priced(2, 100), 100);
    expect(mergeFacts(ahead, second).prices).toMatchObject({ value: { price: 2 }, at: 100 });
    const third = record(second, priced(3, 110), 110);
    expect(third.prices.value.price).toBe(3);
    expect(record(third, priced(4, 105), 111)).toBe(third);
  });
});

describe("a row", () => {
  test("has the later of the list's prices and the price endpoint's, with its time", () => {
    const shown = (at) => creatorFromFacts(idOf(1), { ...listed("1000", 5), ...priced(2000, at) });
    expect(shown(4)).toMatchObject({ price: 1000, listAt: 5 });
    expect(shown(6)).toMatchObject({ price: 2000, listAt: 5, pricesAt: 6 });
    expect(creatorFromFacts(idOf(1), factsOfCreator(shown(6)))).toEqual(shown(6));
    expect(hasOldPrices(shown(6), 30 * DAY + 6)).toBe(false);
    expect(hasOldPrices(shown(4), 30 * DAY + 6)).toBe(true);
  });

  test("never takes the other period's rates", () => {
    const facts = factsOfResult(90, { figures: { single: "1%", personal: "1%" }, at: 1 });
    expect(rowFromFacts(idOf(1), facts, 90).rates.status).toBe("success");
    expect(rowFromFacts(idOf(1), facts, 30).rates).toEqual({ status: "loading" });
  });
});

test("a figure that cannot be true is unknown", () => {
  const read = creator(1, "甲", {
    ...{ price_1_20: "0", price_20_60: "0", price_60: "0", prospective_20_60_cpm: "0" },
    ...{ fans_increment_within_30d: "8014941.46", fans_increment_within_15d: "-3000" },
    ...{ follower: "0", gender: "2", core_user_id: "90001" },
  });
  for (const name of ["shortPrice", "price", "longPrice", "cpm", "followerGain"])
    expect(read[name]).toBeUndefined();
  expect(read).toMatchObject({
    followers: 0,
    followerGain15: -3000,
    gender: "female",
    uid: "90001",
  });
  expect(factsOfCreator({ ...read, price: Infinity }).list.value.price).toBeUndefined();
});
