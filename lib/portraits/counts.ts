import * as v from "valibot";

import { FiguresSchema, type Figures } from "~lib/rates/types";

/** Ranges, as the site spelled them. */
export const CountsSchema = v.pick(FiguresSchema, ["singleCount", "personalCount", "newA3"]);
export type Counts = v.InferOutput<typeof CountsSchema>;

export function countsIn({ singleCount, personalCount, newA3 }: Figures): Counts {
  return { singleCount, personalCount, newA3 };
}

export function hasCounts({ singleCount, personalCount, newA3 }: Counts): boolean {
  return (singleCount ?? personalCount ?? newA3) !== undefined;
}
