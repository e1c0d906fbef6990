import { makeCreators } from "../data/creators";
import { DECOYS, type Decoy } from "../protocol";
import type { Creator } from "../types";
import type { Search } from "./search";

const ID_PREFIX = "60";

/** No generated creator has this rate, so a row joined to a decoy is plain to see. */
const DECOY_RATE = "9% - 9.9%";

/** While searches race, the real one is held back this long so that decoys can come first. */
const REAL_LAG_MS = 40;

export function decoyPage(decoy: Decoy, search: Search, real: Creator[]): Creator[] {
  const seed = 9000 + DECOYS.indexOf(decoy) * 200 + (search.page % 200);
  const models = decoy === "namesakes" ? real : makeCreators(Math.min(search.limit, 100), seed);
  return models.map(({ id, name, attributes }) => ({
    id: ID_PREFIX + id.slice(ID_PREFIX.length),
    name,
    attributes: { ...attributes, follower: String(Number(attributes.follower ?? 0) * 2 + 54_321) },
  }));
}

export function decoyCreator(id: string): Creator | undefined {
  if (!id.startsWith(ID_PREFIX)) return undefined;
  const rates = { single: DECOY_RATE, personal: DECOY_RATE };
  return { id, name: "", attributes: {}, ...rates, single90: DECOY_RATE, personal90: DECOY_RATE };
}

/** The namesakes answer after the real search on odd pages, and before it on even ones. */
export function racingLagMs({ decoy, page }: Search): number {
  if (!decoy) return REAL_LAG_MS;
  return { early: 0, namesakes: page % 2 ? 100 : 0, late: 180, aborted: 1000 }[decoy];
}
