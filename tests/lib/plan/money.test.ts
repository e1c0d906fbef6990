import fc from "fast-check";
import { describe, expect, it } from "vitest";

import { addPercent, formatAmount, MAX_FEN, toFen } from "~lib/plan/money";
import { readHeadcount, readMoney, readPercent } from "~lib/plan/read-typed";
import { quotedTerms } from "~lib/plan/terms";
import { SEEDED } from "~tests/support/fixtures";

const anyFen = fc.integer({ min: 0, max: 2e9 }).map((fen) => (fen % 2 ? fen : fen * 50));

describe("money", () => {
  it("rounds yuan on their decimal digits", () => {
    expect([1.005, 0.29, 8.345, 19.99].map(toFen)).toEqual([101, 29, 835, 1999]);
    expect([undefined, NaN, -1, Infinity, 1e10].map(toFen)).toEqual(Array(5).fill(undefined));
  });

  it("adds a percentage as exact arithmetic does", () => {
    expect(addPercent(10, 10, 5)).toBe(11);
    expect(addPercent(MAX_FEN, MAX_FEN, 100)).toBe(2 * MAX_FEN);
    fc.assert(
      fc.property(anyFen, fc.integer({ min: -10_000, max: 10_000 }), (fen, points) => {
        const exact = (BigInt(fen) * BigInt(10_000 + points) + 5000n) / 10_000n;
        expect(addPercent(fen, fen, points / 100)).toBe(Number(exact));
      }),
      SEEDED,
    );
  });

  it("takes from a sheet only what can be true", () => {
    expect(quotedTerms({ yuan: 240_000, tier: "long", rebatePercent: 100 / 3 })).toEqual({
      agreedFen: 24_000_000,
      tier: "long",
      rebatePercent: 33.33,
    });
    expect(quotedTerms({ yuan: 0, tier: "long", rebatePercent: 130 })).toEqual({});
  });
});

describe("what people type", () => {
  it.each([
    ["50万", 50_000_000],
    ["1.5w", 1_500_000],
    ["1.1W", 1_100_000],
    ["¥12,000", 1_200_000],
    ["￥１２，０００．５", 1_200_050],
    [" 12 000 元", 1_200_000],
    ["RMB 8000", 800_000],
    ["8000块", 800_000],
    ["\u202a0。29\u202c", 29],
    ["0", 0],
    [" ", undefined],
  ])("reads %s as money", (text, value) => expect(readMoney(text)).toEqual({ value }));

  it.each([
    ["-5", "negative"],
    ["¥－5", "negative"],
    ["1,5", "notMoney"],
    ["1万5", "notMoney"],
    ["5人", "notMoney"],
    ["块", "notMoney"],
    ["$100", "notMoney"],
    ["30%", "notMoney"],
    ["12.000,50", "notMoney"],
    ["1.234", "belowFen"],
    ["11亿", "tooLarge"],
  ])("refuses %s as money", (text, problem) => expect(readMoney(text)).toEqual({ problem }));

  it("reads back any amount that it shows", () => {
    fc.assert(
      fc.property(
        anyFen,
        (value) => void expect(readMoney(formatAmount(value))).toEqual({ value }),
      ),
      SEEDED,
    );
  });

  it.each([
    ["３０％", { value: 30 }],
    ["30个点", { value: 30 }],
    ["12.", { value: 12 }],
    ["0,29", { value: 0.29 }],
    ["100", { value: 100 }],
    ["", { value: undefined }],
    ["100.01", { problem: "overHundred" }],
    ["-1%", { problem: "negative" }],
    ["3万", { problem: "notPercent" }],
    ["33.333", { problem: "tooPrecise" }],
  ])("reads %s as a percentage", (text, typed) => expect(readPercent(text)).toEqual(typed));

  it("reads a number of people", () => {
    expect(["１０", "10人", "10 位"].map(readHeadcount)).toEqual(Array(3).fill({ value: 10 }));
    for (const text of ["0", "2.5", "-1", "几个"])
      expect(readHeadcount(text)).toHaveProperty("problem");
  });
});
