import { expect, test } from "vitest";

import { readableCell } from "~lib/results/readable";

import { row } from "../../support/fixtures";

test.for([
  ["followers", 9999, "9,999"],
  ["followers", 10_000, "1.0万"],
  ["followers", 6_189_325, "618.9万"],
  ["followerGain", -24_540, "-2.5万"],
  ["price", 130_600, "130,600元"],
  ["price", undefined, ""],
  ["cpm", 27.8657, "27.87元"],
  ["starIndex", 88.1, "88.10"],
])("%s of %s reads as %s", ([column, figure, expected]) => {
  const plain = row(1);
  const { text, unit = "" } = readableCell(column, {
    ...plain,
    creator: { ...plain.creator, [column]: figure },
  });
  expect(text + unit).toBe(expected);
});
