import type { Row } from "./row";

/** What a row adds to a total, in yuan. */
export type PriceOf = (row: Row) => number | undefined;

export interface TotalPrice {
  creators: number;
  yuan: number;
  withoutPrice: number;
}

/** A creator who has several rows is paid once. */
export function totalPrice(
  rows: Row[],
  priceOf: PriceOf = ({ creator }) => creator.price,
): TotalPrice {
  const prices = [
    ...new Map(rows.map((row) => [row.creator.id ?? row.creator.key, priceOf(row)])).values(),
  ];
  const known = prices.filter((price) => price !== undefined);
  return {
    creators: prices.length,
    yuan: known.reduce((sum, price) => sum + price, 0),
    withoutPrice: prices.length - known.length,
  };
}
