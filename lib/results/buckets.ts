import type { RateName } from "~lib/rates/types";

import type { Row } from "./row";

export interface Bucket {
  text: string;
  lower: number;
  count: number;
}

const MAX_BUCKETS = 10;

/** Creators per lower bound, ascending. The site's buckets are unknown, so they come from the data. */
export function countBuckets(rows: Row[], name: RateName): Bucket[] {
  const byLower = new Map<number, Bucket>();
  for (const { rates } of rows) {
    const { text, lower } = rates[name] ?? {};
    if (text === undefined || lower === undefined) continue;
    const bucket = byLower.get(lower) ?? { text, lower, count: 0 };
    bucket.count++;
    byLower.set(lower, bucket);
  }
  return mergeNeighbours([...byLower.values()].sort((a, b) => a.lower - b.lower));
}

/** Exact numbers in place of ranges would give a bar for every creator. */
function mergeNeighbours(buckets: Bucket[]): Bucket[] {
  const size = Math.ceil(buckets.length / MAX_BUCKETS);
  if (size <= 1) return buckets;
  return buckets.flatMap(({ lower }, index) => {
    if (index % size !== 0) return [];
    const count = buckets.slice(index, index + size).reduce((sum, part) => sum + part.count, 0);
    const next = buckets[index + size];
    return [{ lower, count, text: next ? `${lower}% - ${next.lower}%` : `≥${lower}%` }];
  });
}
