import type { Row } from "~lib/results/row";

export interface Totals {
  count: number;
  /** Yuan, for one video of 21 to 60 s from each. */
  price: number;
  withoutPrice: number;
  /** Expected plays × the single-video rate. `most` is `Infinity` where a rate has no upper end. */
  searches: { least: number; most: number };
  withoutSearches: number;
}

/** A row that lacks a figure is counted as lacking it, never as 0. The site's 0 means "none given". */
export function addUp(rows: Row[]): Totals {
  const searches = { least: 0, most: 0 };
  const totals = { count: rows.length, price: 0, withoutPrice: 0, searches, withoutSearches: 0 };
  for (const { creator, rates } of rows) {
    const { price, expectedPlays } = creator;
    const { lower, upper = Infinity } = rates.single ?? {};
    if (price) totals.price += price;
    else totals.withoutPrice++;
    if (expectedPlays && lower !== undefined) {
      searches.least += (expectedPlays * lower) / 100;
      searches.most += (expectedPlays * upper) / 100;
    } else totals.withoutSearches++;
  }
  return totals;
}
