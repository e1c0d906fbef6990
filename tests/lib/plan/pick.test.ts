import { describe, expect, it } from "vitest";

import { solveKnapsack } from "~lib/plan/pick/knapsack";
import { pickRows } from "~lib/plan/pick/pick-rows";

import { member, seeded } from "./support";

const random = seeded();
const GAINS = {
  unrelated: () => random() * 1000,
  proportional: (cost) => cost,
  "nearly proportional": (cost) => cost * (1 + random() / 50),
  "proportional plus a constant": (cost) => cost + 200,
  "proportional less a constant": (cost) => Math.max(1, cost - 200),
  squared: (cost) => cost * cost,
};

function solve(items, room) {
  const steps = solveKnapsack(items, room);
  let step = steps.next();
  while (!step.done) step = steps.next();
  const chosen = step.value.items;
  expect(new Set(chosen).size).toBe(chosen.length);
  expect(chosen.length).toBeLessThanOrEqual(room.places);
  expect(chosen.reduce((sum, { cost }) => sum + cost, 0)).toBeLessThanOrEqual(room.money);
  expect(step.value.share).toBe(0.995);
  return chosen.reduce((sum, { gain }) => sum + gain, 0);
}

function bruteForce(items, money, places, from = 0) {
  if (from === items.length || places === 0) return 0;
  const { cost, gain } = items[from];
  const taken = cost > money ? 0 : gain + bruteForce(items, money - cost, places - 1, from + 1);
  return Math.max(taken, bruteForce(items, money, places, from + 1));
}

/** Exact for small whole costs: the best gain for each number of items and each amount. */
function byTable(items, { money, places }) {
  const best = Array.from({ length: places + 1 }, () => new Float64Array(money + 1));
  for (const { cost, gain } of items)
    for (let count = places; count > 0; count--)
      for (let spent = cost; spent <= money; spent++)
        best[count][spent] = Math.max(best[count][spent], best[count - 1][spent - cost] + gain);
  return best[places][money];
}

const itemsOf = (length, costOf, gainOf) =>
  Array.from({ length }, () => Math.floor(costOf())).map((cost) => ({ cost, gain: gainOf(cost) }));

describe.each(Object.entries(GAINS))("with gains that are %s", (_, gainOf) => {
  it("comes within 0.5% of brute force", () => {
    for (let run = 0; run < 150; run++) {
      const items = itemsOf(run % 15, () => random() ** 2 * 2000, gainOf);
      const money = Math.floor(random() * 5000);
      const places = run % 2 ? Infinity : Math.ceil(random() * 6);
      const best = bruteForce(items, money, places);
      expect(solve(items, { money, places })).toBeGreaterThanOrEqual(best * 0.995);
    }
  });

  it("comes within 0.5% of the exact answer among hundreds", () => {
    for (let run = 0; run < 5; run++) {
      const items = itemsOf(
        200,
        () => (random() < 0.7 ? 300 + random() * 30 : random() * 9),
        gainOf,
      );
      const room = { money: Math.floor(500 + random() * 2500), places: Math.ceil(random() * 25) };
      expect(solve(items, room)).toBeGreaterThanOrEqual(byTable(items, room) * 0.995);
    }
  });

  it("proves its promise among 10,000 whose prices cannot fill the budget", () => {
    const items = itemsOf(
      10_000,
      () => (random() < 0.5 ? 7.5e6 : 1000) * (1 + random() / 15),
      gainOf,
    );
    expect(solve(items, { money: 5e7, places: 30 })).toBeGreaterThan(0);
  });
});

describe("picking rows", () => {
  const offer = (number, price, searches, more) =>
    member(number, { price, plays: searches * 100, single: "1%-2%", ...more });
  const pick = async (rows, limits) =>
    (await pickRows(rows, { feePercent: 0, ...limits })).rows
      .map(({ creator }) => creator.name)
      .sort();

  it("passes over the cheapest search where it would strand the budget", async () => {
    const rows = [offer(1, 600, 700), offer(2, 500, 500), offer(3, 500, 500)];
    expect(await pick(rows, { budget: 100_000 })).toEqual(["达人2", "达人3"]);
  });

  it("holds the budget and the cap against the price with its fee, to the fen", async () => {
    const rows = [offer(1, 1000, 900), offer(2, 900, 100)];
    expect(await pick(rows, { budget: 105_000, feePercent: 5 })).toEqual(["达人1"]);
    expect(await pick(rows, { budget: 104_999, feePercent: 5 })).toEqual(["达人2"]);
    expect(await pick(rows, { budget: 1e6, maxEach: 104_999, feePercent: 5 })).toEqual(["达人2"]);
  });

  it("keeps to the headcount and the cap together", async () => {
    const rows = [offer(1, 900, 2000), offer(2, 400, 400), offer(3, 300, 350), offer(4, 10, 90)];
    const limits = { budget: 100_000, maxCount: 2, maxEach: 50_000 };
    expect(await pick(rows, limits)).toEqual(["达人2", "达人3"]);
  });

  it("books nobody twice, nobody given up and nobody it cannot weigh", async () => {
    const rows = [
      offer(1, 100, 100),
      offer(1, 100, 100, { terms: { agreedFen: 5000 } }),
      offer(1, 90, 100),
      offer(2, 100, 100, { terms: { stage: "dropped" } }),
      offer(3, undefined, 100),
      offer(4, 100, 100, { single: undefined }),
      offer(5, 100, 100, { single: "<0.02%" }),
    ];
    const picked = await pickRows(rows, { budget: 1e6, feePercent: 5 });
    expect(picked).toEqual({ rows: [rows[1]], unweighed: 2 });
  });

  it("stops when told to", async () => {
    const picking = pickRows([], { budget: 1, feePercent: 0 }, AbortSignal.abort("closed"));
    await expect(picking).rejects.toBe("closed");
  });
});
