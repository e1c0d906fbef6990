import { countUpTo, improve } from "./improve";
import { relax, surplusOf, toChoice } from "./relax";
import type { Choice, Item, Room, ShadowPrices } from "./relax";

/** The share of the best possible gain that a solution is sure to reach. */
export const PROMISE = 0.995;
/** Gains are rounded up to this many bits, by less than the promise allows, so that states merge. */
const GAIN_BITS = 8;
/** Bounds the memory. Beyond it the least promising states go, and the proof may go with them. */
const MAX_STATES = 50_000;
const MAX_BOUNDS = 8;
/** A relaxation takes about as long as this many steps of the search, for each item. */
const STEPS_PER_RELAXED_ITEM = 4;

/** A choice among the items seen so far. Its gain is the rounded one. */
interface State<T> extends Item {
  count: number;
  last?: T;
  before?: State<T>;
}

interface Bound extends ShadowPrices {
  /** Of the items not seen yet. */
  surplus: number;
}

export interface Solution<T extends Item> extends Choice<T> {
  /** It is proven to reach this share of the best possible gain. */
  share: number;
}

function roundUp(gain: number): number {
  const step = 2 ** (Math.floor(Math.log2(gain)) - GAIN_BITS);
  return Math.ceil(gain / step) * step;
}

/** Items of one rounded gain, cheapest first; the group with the largest gain comes first. */
function groupByGain<T extends Item>(byCost: T[]): [gain: number, items: T[]][] {
  const groups = new Map<number, T[]>();
  for (const item of byCost) {
    const gain = roundUp(item.gain);
    if (!groups.get(gain)?.push(item)) groups.set(gain, [item]);
  }
  return [...groups].sort(([a], [b]) => b - a);
}

function runningCosts(byCost: Item[]): number[] {
  let total = 0;
  return byCost.map(({ cost }) => (total += cost));
}

function itemsOf<T>(state: State<T>): T[] {
  const items = [];
  for (let link: State<T> | undefined = state; link?.last; link = link.before)
    items.push(link.last);
  return items;
}

/**
 * Dynamic programming over the items, largest gain first. Relaxations of the items still to come
 * complete the states into solutions, and rule out those that cannot beat the best by the promise.
 */
class Search<T extends Item> {
  best: Choice<T> = toChoice([]);
  /** The highest bound of a state that was given up for room. */
  givenUp = 0;
  states: State<T>[] = [{ cost: 0, gain: 0, count: 0 }];
  private bounds: Bound[] = [];
  private rest: T[];
  private restCosts: number[];
  private readonly seen = new Set<T>();
  private readonly countMatters: boolean;
  private steps = 0;

  constructor(
    private readonly byCost: T[],
    private readonly room: Room,
  ) {
    this.rest = byCost;
    this.restCosts = runningCosts(byCost);
    this.countMatters = room.places < countUpTo(this.restCosts, room.money);
  }

  private roomOf({ cost, count }: State<T>): Room {
    const money = this.room.money - cost;
    return { money, places: Math.min(this.room.places - count, countUpTo(this.restCosts, money)) };
  }

  private boundOf(state: State<T>): number {
    const { money, places } = this.roomOf(state);
    let lowest = places === 0 ? 0 : Infinity;
    for (const { ofMoney, ofPlace, surplus } of this.bounds)
      lowest = Math.min(lowest, ofMoney * money + ofPlace * places + surplus);
    return state.gain + lowest;
  }

  private isPromising(state: State<T>): boolean {
    return this.boundOf(state) * PROMISE > this.best.gain;
  }

  /** Completes the state with the highest bound, and bounds all others by the same prices. */
  private completeLeader(): State<T> {
    this.rest = this.rest.filter((item) => !this.seen.has(item));
    this.restCosts = runningCosts(this.rest);
    const leader = this.states
      .map((state) => ({ state, bound: this.boundOf(state) }))
      .reduce((best, next) => (next.bound > best.bound ? next : best)).state;
    const { prices, near } = relax(this.rest, this.roomOf(leader));
    const surplus = this.rest.reduce((sum, item) => sum + surplusOf(item, prices), 0);
    this.bounds = [{ ...prices, surplus }, ...this.bounds].slice(0, MAX_BOUNDS);
    const choice = improve([...itemsOf(leader), ...near], this.byCost, this.room);
    if (choice.gain > this.best.gain) this.best = choice;
    return leader;
  }

  /** Drops the states that cannot matter: another gains as much for less, or their bound is low. */
  private prune(): void {
    const lowestCosts = new Float64Array(this.countMatters ? this.room.places + 1 : 1);
    lowestCosts.fill(Infinity);
    this.states = this.states
      .filter((state) => this.isPromising(state))
      .sort((a, b) => b.gain - a.gain || a.cost - b.cost)
      .filter(({ cost, count }) => {
        const first = this.countMatters ? count : 0;
        let layer = first;
        while (cost < (lowestCosts[layer] ?? 0)) lowestCosts[layer++] = cost;
        return layer > first;
      });
  }

  private giveUpSome(): void {
    const bounds = new Float64Array(this.states.map((state) => this.boundOf(state))).sort();
    const cut = bounds.at(-MAX_STATES / 2) ?? 0;
    this.givenUp = Math.max(this.givenUp, cut);
    this.states = this.states.filter((state) => this.boundOf(state) > cut);
  }

  /** Due once the steps have taken as long as it will. It goes on while it rules the leader out. */
  *review(isDue = false): Generator<void> {
    const isCrowded = this.states.length > MAX_STATES;
    if (!isDue && !isCrowded && this.steps < this.byCost.length * STEPS_PER_RELAXED_ITEM) return;
    this.steps = 0;
    for (let round = 0; round < MAX_BOUNDS && this.states.length > 0; round++) {
      yield;
      const leader = this.completeLeader();
      this.states = this.states.filter((state) => this.isPromising(state));
      if (this.isPromising(leader)) break;
    }
    if (this.states.length > MAX_STATES) this.giveUpSome();
  }

  /** Within a group the cheaper item always goes first, so only the number taken is open. */
  *take(gain: number, group: T[]): Generator<void> {
    const { money, places } = this.room;
    let newest = this.states;
    for (const item of group) {
      this.seen.add(item);
      for (const bound of this.bounds) bound.surplus -= surplusOf(item, bound);
      newest = newest
        .filter(({ cost, count }) => cost + item.cost <= money && count < places)
        .map((before) => ({
          cost: before.cost + item.cost,
          gain: before.gain + gain,
          count: before.count + 1,
          last: item,
          before,
        }));
      if (newest.length === 0) continue;
      yield;
      this.states = this.states.concat(newest);
      this.steps += this.states.length;
      this.prune();
      yield* this.review();
      newest = this.states.filter(({ last }) => last === item);
    }
  }
}

/** The items that gain most within the room. It yields often, so that a page can stay alive. */
export function* solveKnapsack<T extends Item>(all: T[], room: Room): Generator<void, Solution<T>> {
  const byCost = all
    .filter(({ cost, gain }) => cost <= room.money && gain > 0)
    .sort((a, b) => a.cost - b.cost);
  const search = new Search(byCost, room);
  yield* search.review(true);
  for (const [gain, group] of groupByGain(byCost))
    if (search.states.length > 0) yield* search.take(gain, group);
  yield* search.review(true);
  const { best, givenUp } = search;
  return { ...best, share: givenUp > 0 ? Math.min(PROMISE, best.gain / givenUp) : PROMISE };
}
