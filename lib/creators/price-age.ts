import type { Creator } from "~lib/xingtu/creator";

export const OLD_PRICE_DAYS = 30;

export function pricesReadAt({ pricesAt, listAt }: Creator): number | undefined {
  return pricesAt ?? listAt;
}

/** Most prices change on the first of a month. */
export function hasOldPrices(creator: Creator, now = Date.now()): boolean {
  const at = pricesReadAt(creator);
  return at !== undefined && now - at > OLD_PRICE_DAYS * 24 * 60 * 60 * 1000;
}
