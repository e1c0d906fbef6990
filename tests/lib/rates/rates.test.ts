import fc from "fast-check";
import { describe, expect, test } from "vitest";

import { countLowerBound, parseRate } from "~lib/rates/parse-rate";
import { parseThreshold, passesThreshold } from "~lib/rates/threshold";

import { SEEDED } from "../../support/fixtures";

describe("parseRate", () => {
  test.for([
    ["0.5%-1%", "0.5% - 1%", 0.5],
    ["0.02 - 0.1%", "0.02% - 0.1%", 0.02],
    ["0.25% - 0.5%", "0.25% - 0.5%", 0.25],
    ["０．１％～０．２５％", "0.1% - 0.25%", 0.1],
    ["<0.02%", "<0.02%", 0],
    ["0.02%以下", "<0.02%", 0],
    [">1%", ">1%", 1],
    ["1%以上", ">1%", 1],
    ["1%+", ">1%", 1],
    [0.0015, "0.15%", 0.15],
    [0.0007, "0.07%", 0.07],
    [0, "0%", 0],
    [0.1, "10%", 10],
    ["较高", "较高", undefined],
    ["1% - 0.5%", "1% - 0.5%", undefined],
    ["0.5", "0.5", undefined],
  ])("%j", ([raw, text, lower]) =>
    expect({ ...parseRate(raw), upper: undefined }).toEqual({ text, lower }),
  );

  test.for([undefined, "", "-", " — "])("%j is no value", (raw) =>
    expect(parseRate(raw)).toBeUndefined(),
  );

  test("reading what it shows gives the same again", () => {
    const pieces = fc.array(fc.constantFrom("0", "1", "25", ".", "%", "-", " ", "<", ">", "以上"), {
      maxLength: 9,
    });
    const raw = fc.oneof(
      pieces.map((parts) => parts.join("")),
      fc.string({ unit: "grapheme" }),
    );
    fc.assert(
      fc.property(raw, (text) => {
        const rate = parseRate(text);
        expect(parseRate(rate?.text)).toEqual(rate);
      }),
      SEEDED,
    );
  });
});

describe("thresholds", () => {
  test.for(["0.1", ".1", "0.1%", " ０．１％ ", "0。1", "≥0.1", "0,1", "0，1", "≥ 0.10 %"])(
    "%j is 0.1",
    (typed) => expect(parseThreshold(typed)).toEqual({ percent: 0.1 }),
  );
  test.for(["abc", "1e-1", "0x10", "0.1.2", "0.1-0.2", "1²", "%", "1,000", "Infinity", "0 1"])(
    "%j is not a number",
    (typed) => expect(parseThreshold(typed)).toEqual({ problem: "notANumber" }),
  );
  test.for(["-1", "100.01"])("%j is out of range", (typed) =>
    expect(parseThreshold(typed)).toEqual({ problem: "outOfRange" }),
  );

  test("blank is none, and an empty or unreadable rate fails even 0", () => {
    expect(parseThreshold("　")).toEqual({ percent: undefined });
    expect(passesThreshold(undefined, undefined)).toBe(true);
    expect(
      [undefined, parseRate("较高"), parseRate("<0.02%")].map((rate) => passesThreshold(rate, 0)),
    ).toEqual([false, false, true]);
  });

  test("a fraction compares as whole numbers would", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 9999 }),
        fc.integer({ min: -1, max: 1 }),
        (rate, offset) => {
          const { percent } = parseThreshold(((rate + offset) / 100).toFixed(2));
          expect(passesThreshold(parseRate(Number((rate / 10_000).toFixed(4))), percent)).toBe(
            offset <= 0,
          );
        },
      ),
      {
        ...SEEDED,
        examples: [
          [7, 0],
          [29, 0],
        ],
      },
    );
  });
});

test.for([
  ["5,000 - 15,000", 5000],
  [">1.5w", 15_000],
  ["500以下", 0],
  ["-", undefined],
])("the count %s starts at %s", ([text, lower]) => expect(countLowerBound(text)).toBe(lower));
