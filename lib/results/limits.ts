import type { Creator } from "~lib/xingtu/creator";

const LIMITS = {
  minFollowers: { figure: "followers", isFloor: true },
  maxFollowers: { figure: "followers", isFloor: false },
  maxPrice: { figure: "price", isFloor: false },
  maxCpm: { figure: "cpm", isFloor: false },
} as const;

export type LimitName = keyof typeof LIMITS;
export const LIMIT_NAMES = Object.keys(LIMITS) as LimitName[];
/** Bounds on figures that the list gives, so they need no request. */
export type Limits = Partial<Record<LimitName, number>>;

/** An unknown figure fails its limit, as an empty rate fails a threshold. */
export function isWithinLimits(creator: Creator, limits: Limits): boolean {
  return LIMIT_NAMES.every((name) => {
    const limit = limits[name];
    if (limit === undefined) return true;
    const figure = creator[LIMITS[name].figure];
    return figure !== undefined && (LIMITS[name].isFloor ? figure >= limit : figure <= limit);
  });
}

export function lacksLimitedFigure(creator: Creator, limits: Limits): boolean {
  return LIMIT_NAMES.some(
    (name) => limits[name] !== undefined && creator[LIMITS[name].figure] === undefined,
  );
}
