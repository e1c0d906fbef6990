export const PACE_NAMES = ["careful", "standard", "fast"] as const;
export type PaceName = (typeof PACE_NAMES)[number];

export interface Pace {
  burst: number;
  perSecond: number;
  pageGapMs: number;
}

export const PACES: Record<PaceName, Pace> = {
  careful: { burst: 1, perSecond: 2, pageGapMs: 4000 },
  standard: { burst: 20, perSecond: 5, pageGapMs: 2000 },
  fast: { burst: 1, perSecond: Infinity, pageGapMs: 0 },
};

export const MAX_IN_FLIGHT = 4;
export const REQUEST_TIMEOUT_MS = 8000;

const TYPICAL_PAGE_SECONDS = 0.5;
const TYPICAL_RATE_SECONDS = 0.2;

/** Pages and rates load side by side, so the slower of the two sets the time. */
export function estimateSeconds(name: PaceName, pages: number, creators: number): number {
  const { perSecond, pageGapMs } = PACES[name];
  return Math.max(
    pages * (pageGapMs / 1000 + TYPICAL_PAGE_SECONDS),
    creators / Math.min(perSecond, MAX_IN_FLIGHT / TYPICAL_RATE_SECONDS),
  );
}
