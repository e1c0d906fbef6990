import { toChoice, type Choice, type Item, type Room } from "./relax";

const MAX_SWAPS = 12;

/** How many of the ascending `numbers` are at most `limit`. */
export function countUpTo(numbers: number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] ?? Infinity) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Of the items left out, each that gains more than all the cheaper ones. */
function bestOutside<T extends Item>(byCost: T[], chosen: Set<T>): T[] {
  const best: T[] = [];
  for (const item of byCost)
    if (item.gain > (best.at(-1)?.gain ?? 0) && !chosen.has(item)) best.push(item);
  return best;
}

/** Spends what `start` leaves over: swaps single items for better ones, and adds all that fit. */
export function improve<T extends Item>(start: T[], byCost: T[], room: Room): Choice<T> {
  const chosen = new Set(start);
  let spare = room.money - toChoice(start).cost;
  const trade = (added: T, removed?: T): void => {
    chosen.add(added);
    if (removed) chosen.delete(removed);
    spare -= added.cost - (removed?.cost ?? 0);
  };

  for (let swaps = 0; swaps < MAX_SWAPS; swaps++) {
    const outside = bestOutside(byCost, chosen);
    const costs = outside.map(({ cost }) => cost);
    let best: { rise: number; added: T; removed?: T } | undefined;
    for (const removed of chosen.size < room.places ? [undefined, ...chosen] : chosen) {
      const added = outside[countUpTo(costs, spare + (removed?.cost ?? 0)) - 1];
      const rise = (added?.gain ?? 0) - (removed?.gain ?? 0);
      if (added && rise > (best?.rise ?? 0)) best = { rise, added, removed };
    }
    if (!best) break;
    trade(best.added, best.removed);
  }
  for (const item of byCost)
    if (item.cost <= spare && chosen.size < room.places && !chosen.has(item)) trade(item);
  return toChoice([...chosen]);
}
