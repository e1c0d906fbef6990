import { hasListFigures } from "~lib/creators/kinds";
import type { Period, RateResult } from "~lib/rates/types";
import type { Creator } from "~lib/xingtu/creator";

import { toMember } from "./members";
import type { IncomingMember } from "./shortlist";

/** A member of database format 2 and backup format 1: an undated copy of a row. */
export interface CopiedMember {
  creator: Creator & { id: string };
  window: Period;
  result?: RateResult | undefined;
  note: string;
  /** About when it was added. A backup has none. */
  place?: number;
}

/**
 * The rates were read within a day of the list figures, unless they were refreshed after adding.
 * Where the time of adding is unknown, the figures are taken to be as old as their list.
 */
export function estimateListTime({ result, place }: CopiedMember, listCreatedAt: number): number {
  const answeredAt = result && "at" in result ? result.at : Infinity;
  return Math.min(answeredAt, place ?? listCreatedAt);
}

export function fromCopiedMember(copy: CopiedMember, at: number): IncomingMember {
  const { creator, window: period, result, note, ...others } = copy;
  const listAt = hasListFigures(creator) ? at : undefined;
  const own = note ? { note } : {};
  const member = toMember({ creator: { ...creator, listAt }, period, result, own });
  return { ...others, ...member, seen: member.facts };
}
