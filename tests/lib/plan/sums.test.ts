import { describe, expect, it } from "vitest";

import { warningsOn } from "~lib/plan/describe";
import { spendingOf } from "~lib/plan/figures";
import { addUp } from "~lib/plan/sums";

import { member } from "./support";

describe("a member's figures", () => {
  const prices = { shortPrice: 5000, price: 8000 };

  it("take the agreed price, else the tier's, and never another tier's", () => {
    const planned = (terms) => spendingOf(member(1, { ...prices, terms }), 5)?.planned;
    expect(planned()).toBe(800_000);
    expect(planned({ tier: "short" })).toBe(500_000);
    expect(planned({ tier: "long" })).toBeUndefined();
    expect(planned({ tier: "long", agreedFen: 123 })).toBe(123);
    expect(planned({ agreedFen: 0 })).toBe(0);
  });

  it("add the fee to the bare price, and take the rebate off it", () => {
    const spending = (agreedFen, rebatePercent) =>
      spendingOf(member(1, { terms: { agreedFen, rebatePercent } }), 5);
    expect(spending(1_200_000, 30)).toEqual({
      planned: 1_200_000,
      payable: 1_260_000,
      net: 900_000,
    });
    expect(spending(10_010, 25)).toEqual({ planned: 10_010, payable: 10_511, net: 8009 });
  });
});

describe("the sums", () => {
  const rows = [
    member(1, { price: 10_000, plays: 1e6, single: "0.25%-0.5%", followers: 5_000_000 }),
    member(2, { price: 2000, followers: 500_000, terms: { stage: "confirmed" } }),
    member(3, { plays: 1e5, single: "0.1%-0.25%", followers: 499_999 }),
    member(4, { price: 1000, plays: 1e5, single: "<0.02%", listAt: 1 }),
  ];
  const sums = addUp(rows, 5);

  it("count a lacking figure as lacking", () => {
    expect(sums).toMatchObject({ count: 4, withoutPrice: 1, withoutSearches: 1, withOldPrice: 1 });
    expect(sums.spending?.payable).toBe(1_365_000);
    expect(sums.searches).toEqual({ least: 2600, most: 5270 });
    expect(addUp([member(1, { plays: 1e4, single: ">1%" })], 5).searches?.most).toBe(Infinity);
    const empty = addUp([member(1)], 5);
    expect([empty.spending, empty.searches, empty.costOfSearch]).toEqual(Array(3).fill(undefined));
  });

  it("price a search by the rows that have both figures", () => {
    expect(sums.costOfSearch).toEqual({ cheap: 11_550 / 5020, dear: 11_550 / 2500 });
  });

  it("divide the money by state and size", () => {
    expect(Object.fromEntries(sums.byStage)).toEqual({
      toContact: { count: 3, payable: 1_155_000 },
      confirmed: { count: 1, payable: 210_000 },
    });
    expect(Object.fromEntries(sums.bySize)).toEqual({
      head: { count: 1, payable: 1_050_000 },
      waist: { count: 1, payable: 210_000 },
      tail: { count: 1 },
      unknown: { count: 1, payable: 105_000 },
    });
  });

  it("warn of one creator who brings over half of the searches", () => {
    expect(warningsOn(sums).at(-1)).toContain("「达人1」一人带来 96%");
    expect(addUp([rows[0], rows[0]], 5).dominant).toBeUndefined();
  });
});
