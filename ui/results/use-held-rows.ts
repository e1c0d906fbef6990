import { useMemo, useState } from "react";

import type { Row } from "~lib/results/row";

interface Hold {
  listing: string;
  places: Map<string, number>;
}

/**
 * Keeps the order that the rows had when a hold began, with newcomers at the end. A hold begins
 * only while rows arrive by themselves, and ends when the user leaves or asks for another listing.
 */
export function useHeldRows(
  rows: Row[],
  listing: string,
  isWithin: boolean,
  isFilling: boolean,
): Row[] {
  const [hold, setHold] = useState<Hold>();
  const isValid = isWithin && hold?.listing === listing;
  if (!isValid && isWithin && isFilling)
    setHold({ listing, places: new Map(rows.map(({ creator }, place) => [creator.key, place])) });
  else if (!isValid && hold) setHold(undefined);

  const places = isValid ? hold.places : undefined;
  return useMemo(() => {
    if (!places) return rows;
    for (const { creator } of rows)
      if (!places.has(creator.key)) places.set(creator.key, places.size);
    const placeOf = ({ creator }: Row): number => places.get(creator.key) ?? 0;
    return rows.toSorted((a, b) => placeOf(a) - placeOf(b));
  }, [rows, places]);
}
