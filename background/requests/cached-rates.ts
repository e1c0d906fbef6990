import type { RequestOf } from "~lib/messaging/protocol";
import type { Answer, Figures, RateKey } from "~lib/rates/types";

import { cache } from "./service";

/** Asks nothing of the site. The cache holds the latest answer that any tab has had. */
export async function readCachedRates({
  keys,
}: RequestOf<"readCachedRates">): Promise<[RateKey, Answer][]> {
  await cache.load(keys);
  return keys.flatMap((key) => {
    const answer = cache.get(key);
    return answer ? [[key, { figures: answer.value as Figures, at: answer.at }]] : [];
  });
}
