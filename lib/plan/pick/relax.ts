export interface Item {
  /** A whole number. */
  cost: number;
  /** Above 0. */
  gain: number;
}

/** What is left to spend, and how many more items may be taken. */
export interface Room {
  money: number;
  places: number;
}

export interface Choice<T extends Item = Item> extends Item {
  items: T[];
}

/** What a unit of money and a place are worth, in gain. Any such pair gives an upper bound. */
export interface ShadowPrices {
  ofMoney: number;
  ofPlace: number;
}

const MAX_STEPS = 60;
const TOLERANCE = 1e-9;

export function toChoice<T extends Item>(items: T[]): Choice<T> {
  let [cost, gain] = [0, 0];
  for (const item of items) {
    cost += item.cost;
    gain += item.gain;
  }
  return { items, cost, gain };
}

export function surplusOf({ cost, gain }: Item, { ofMoney, ofPlace }: ShadowPrices): number {
  return Math.max(0, gain - ofMoney * cost - ofPlace);
}

/** The best choice if money could be borrowed at this price, and the worth of the last place. */
function chooseAt<T extends Item>(
  items: T[],
  ofMoney: number,
  places: number,
): [Choice<T>, ShadowPrices] {
  const profitOf = ({ cost, gain }: Item): number => gain - ofMoney * cost;
  const worthwhile = items.filter((item) => profitOf(item) > 0);
  if (worthwhile.length <= places) return [toChoice(worthwhile), { ofMoney, ofPlace: 0 }];
  const profits = new Float64Array(worthwhile.map(profitOf)).sort();
  const ofPlace = profits.at(-Math.max(1, places)) ?? 0;
  const above = worthwhile.filter((item) => profitOf(item) > ofPlace);
  const level = worthwhile.filter((item) => profitOf(item) === ofPlace);
  return [toChoice(above.concat(level).slice(0, places)), { ofMoney, ofPlace }];
}

/** Trades items of `within` for those of `over` while the money lasts: one item's gain is lost. */
function moveTowards<T extends Item>(within: Choice<T>, over: Choice<T>, room: Room): T[] {
  const [chosen, wanted] = [new Set(within.items), new Set(over.items)];
  const leaving = within.items.filter((item) => !wanted.has(item));
  let { cost } = within;
  for (const item of over.items) {
    if (chosen.has(item)) continue;
    const out = chosen.size < room.places ? undefined : leaving.pop();
    cost += item.cost - (out?.cost ?? 0);
    if (cost > room.money) break;
    if (out) chosen.delete(out);
    chosen.add(item);
  }
  return [...chosen];
}

/**
 * Solves the problem in which parts of items may be taken, by Newton's method on the price of
 * money. Gives its prices, and whole items near its solution that fit the room.
 */
export function relax<T extends Item>(items: T[], room: Room): { prices: ShadowPrices; near: T[] } {
  let [over, prices] = chooseAt(items, 0, room.places);
  if (over.cost <= room.money) return { prices, near: over.items };
  let within = toChoice<T>([]);
  for (let step = 0; step < MAX_STEPS; step++) {
    const ofMoney = Math.max(0, (over.gain - within.gain) / (over.cost - within.cost));
    let choice;
    [choice, prices] = chooseAt(items, ofMoney, room.places);
    const progress = choice.gain - within.gain - ofMoney * (choice.cost - within.cost);
    if (progress <= over.gain * TOLERANCE) break;
    if (choice.cost > room.money) over = choice;
    else within = choice;
  }
  return { prices, near: moveTowards(within, over, room) };
}
