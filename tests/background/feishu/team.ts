import { row } from "../../support/fixtures";

import { toRateState } from "~lib/rates/state";

const DAY = 86_400_000;
export const dayOf = (day) => Date.UTC(2026, 3, 1) + day * DAY + 123;

export const COLUMNS =
  "id region followers cpm price single status window cost answeredAt note listAt".split(" ");

/** Every figure tells the day on which it was read. */
export function seenOn(listDay, ratesDay = listDay, more = {}, number = 1) {
  const { creator } = row(number);
  const figures = { followers: listDay, cpm: 10 * listDay, price: 1000 * listDay };
  return {
    creator: { ...creator, ...figures, region: `地区${listDay}`, listAt: dayOf(listDay) },
    rates: toRateState({
      figures: { single: `${ratesDay}%`, personal: "1%" },
      at: dayOf(ratesDay),
    }),
    period: 30,
    ...more,
  };
}

export const noted = (note) => ({ note });
