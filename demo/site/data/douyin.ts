import type { Creator, DouyinAccount } from "../types";
import type { Random } from "./random";

/**
 * Of every five creators, two chose a number with letters and one a number of digits. The last has
 * the number of the one before with two digits swapped, which a search for either also brings.
 */
export function makeDouyinAccount(
  random: Random,
  serial: string,
  index: number,
  previous: DouyinAccount | undefined,
): DouyinAccount {
  const chosen = [`Demo_${serial}`, `dy.${serial}`, `5${serial}`][index % 5] ?? "";
  const given =
    index % 5 === 4 && previous ? `${previous.shortId.slice(0, -2)}21` : `3${serial.slice(1)}12`;
  return {
    uniqueId: chosen,
    shortId: given,
    secUid: `MS4wLjABAAAA${random.digits(9)}_demo-${serial}${random.digits(9)}Qx`,
  };
}

/** As the creator's Douyin homepage shows it. */
export function douyinNumberOf({ douyin }: Creator): string {
  return douyin?.uniqueId || douyin?.shortId || "";
}

export function douyinLinkOf({ douyin }: Creator): string {
  return `https://www.douyin.com/user/${douyin?.secUid ?? ""}`;
}
