import type { Row } from "~lib/results/row";
import { isSetAside } from "~lib/results/set-aside";

import { searchesOf, spendingOf } from "../figures";
import type { Fen } from "../money";
import { PROMISE, solveKnapsack } from "./knapsack";
import type { Item } from "./relax";

export interface PickLimits {
  budget: Fen;
  feePercent: number;
  maxCount?: number | undefined;
  /** On one creator's payable amount. */
  maxEach?: Fen | undefined;
}

export interface Pick {
  rows: Row[];
  /** How many rows lack an id, a price, expected plays or a rate. */
  unweighed: number;
  /** Set where the search had to stop short of its promise: the share that it did prove. */
  provenShare?: number | undefined;
}

const SLICE_MS = 8;
const ROWS_PER_SLICE = 2000;

/** A message, because a hidden tab runs its timers only once a second. */
function letPageRun(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

async function runInSlices<T>(steps: Generator<void, T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    await letPageRun();
    signal?.throwIfAborted();
    const end = performance.now() + SLICE_MS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
  }
}

/** The rows that bring the most searches, at the low end, for the budget. */
export async function pickRows(
  all: Row[],
  limits: PickLimits,
  signal?: AbortSignal,
): Promise<Pick> {
  const { budget, feePercent, maxCount = Infinity, maxEach = Infinity } = limits;
  // A look-up may hold two quotes for one creator, who is booked only once.
  const cheapest = new Map<string, Item & { row: Row }>();
  let unweighed = 0;
  for (const [index, row] of all.entries()) {
    if (index % ROWS_PER_SLICE === 0) await letPageRun();
    if (isSetAside(row)) continue;
    const { id, problem } = row.creator;
    const [cost, gain] = [spendingOf(row, feePercent)?.payable, searchesOf(row)?.least];
    if (!id || problem || cost === undefined || gain === undefined) unweighed++;
    else if (cost <= maxEach && cost < (cheapest.get(id)?.cost ?? Infinity))
      cheapest.set(id, { row, cost, gain });
  }
  const steps = solveKnapsack([...cheapest.values()], { money: budget, places: maxCount });
  const { items, share } = await runInSlices(steps, signal);
  const rows = items.map(({ row }) => row);
  return { rows, unweighed, provenShare: share < PROMISE ? share : undefined };
}
