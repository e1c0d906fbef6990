import { useMemo, useState } from "react";

import type { Row } from "~lib/results/row";
import { sameItems } from "~lib/util/memoize";

import type { Presence } from "./ranking-table";

interface Hold {
  listing: string;
  places: Map<string, number>;
}

/**
 * Keeps the order that the rows had when a hold began, with newcomers at the end. A hold begins
 * while rows arrive by themselves or a cell is being edited, and ends when the user leaves or asks
 * for another listing.
 */
export function useHeldRows(
  rows: Row[],
  identify: (row: Row) => string,
  listing: string,
  presence: Presence,
  isFilling: boolean,
): Row[] {
  const [hold, setHold] = useState<Hold>();
  const isValid = presence && hold?.listing === listing;
  if (!isValid && (presence === "editing" || (presence && isFilling)))
    setHold({ listing, places: new Map(rows.map((row, place) => [identify(row), place])) });
  else if (!isValid && hold) setHold(undefined);

  const places = isValid ? hold.places : undefined;
  return useMemo(() => {
    if (!places) return rows;
    for (const id of rows.map(identify)) if (!places.has(id)) places.set(id, places.size);
    const placeOf = (row: Row): number => places.get(identify(row)) ?? 0;
    const held = rows.toSorted((a, b) => placeOf(a) - placeOf(b));
    return sameItems(held, rows) ? rows : held;
  }, [rows, places, identify]);
}
