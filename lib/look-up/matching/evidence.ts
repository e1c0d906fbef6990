import type { Profile } from "~lib/creators/kinds";

import type { Line, Signs } from "../reading/line";
import { roundsTo } from "../reading/rounding";
import type { Conflict, Hit } from "./match";
import { isSameNumber } from "./names";

/** All that a line says of who is meant. */
export type Clues = Signs & Pick<Line, "followers">;

/** A hit, with its profile where that was asked for and given. */
export interface Candidate {
  hit: Hit;
  profile?: Profile | undefined;
}

/** For each clue, whether it holds for a candidate. Undefined where either side does not say. */
export type Evidence = Record<Conflict, boolean | undefined>;

const MAX_FOLLOWER_RATIO = 2;

export function numbersOf(profile: Profile | undefined): string[] {
  // The site writes 0 for an account that was given no number.
  return [profile?.uniqueId, profile?.shortId].filter(
    (number): number is string => !!number && number !== "0",
  );
}

function compare<Value>(
  given: Value | undefined,
  known: Value | undefined,
  agree: (given: Value, known: Value) => boolean = Object.is,
): boolean | undefined {
  return given && known ? agree(given, known) : undefined;
}

export function followersAgree(
  given: number | undefined,
  known: number | undefined,
): boolean | undefined {
  return compare(given, known, (a, b) => Math.max(a, b) <= MAX_FOLLOWER_RATIO * Math.min(a, b));
}

export function weigh(clues: Clues, { hit, profile }: Candidate): Evidence {
  const numbers = numbersOf(profile);
  return {
    id: compare(clues.id, hit.id),
    rewrittenId: compare(clues.rewrittenId, hit.id, (rewritten, id) => roundsTo(id, rewritten)),
    douyinNumber: compare(clues.douyinNumber, numbers[0], (given) =>
      numbers.some((number) => isSameNumber(given, number)),
    ),
    homepage: compare(clues.secUid, profile?.secUid),
    uid: compare(clues.uid, hit.uid ?? profile?.uid),
    followers: followersAgree(clues.followers, hit.followers ?? profile?.followers),
  };
}

/** The strongest clue that does not hold. */
export function conflictIn(evidence: Evidence): Conflict | undefined {
  return (Object.keys(evidence) as Conflict[]).find((clue) => evidence[clue] === false);
}
