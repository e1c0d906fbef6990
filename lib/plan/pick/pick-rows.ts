import { usableRows, type Row } from "~lib/results/row";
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
  // A look-up may name a creator twice. The row that a shortlist would take is the one to price.
  const usable = usableRows(all.filter((row) => !isSetAside(row)));
  const candidates: (Item & { row: Row })[] = [];
  let unweighed = usable.withoutId;
  for (const row of usable.rows) {
    const [cost, gain] = [spendingOf(row, feePercent)?.payable, searchesOf(row)?.least];
    if (cost === undefined || gain === undefined) unweighed++;
    else if (cost <= maxEach) candidates.push({ row, cost, gain });
  }
  const steps = solveKnapsack(candidates, { money: budget, places: maxCount });
  const { items, share } = await runInSlices(steps, signal);
  const rows = items.map(({ row }) => row);
  return { rows, unweighed, provenShare: share < PROMISE ? share : undefined };
}
