import { estimateSeconds, type PaceName } from "~lib/rates/pace";

export interface Work {
  pages: number;
  creators: number;
}

/** The first answers come in a burst, and say little about the rest. */
const TELLING_WORK: Work = { pages: 3, creators: 60 };

/** From the speed so far, or from the pace until there is enough to go by. */
export function secondsLeft(
  pace: PaceName,
  elapsedSeconds: number,
  done: Work,
  left: Work,
): number {
  const byKind = (kind: keyof Work, atPace: number): number =>
    done[kind] >= TELLING_WORK[kind] ? (elapsedSeconds / done[kind]) * left[kind] : atPace;
  return Math.max(
    byKind("pages", estimateSeconds(pace, left.pages, 0)),
    byKind("creators", estimateSeconds(pace, 0, left.creators)),
  );
}
