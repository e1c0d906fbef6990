import { hasPrices, type Prices } from "~lib/creators/kinds";

import { dropImpossibleFigures, readNumber } from "../creator";
import { creatorQuery, creatorResource, fromBody, readList } from "./resource";

const TIERS: { field: keyof Prices; videoType: number; names: string[] }[] = [
  { field: "shortPrice", videoType: 1, names: ["1-20s视频"] },
  { field: "price", videoType: 2, names: ["21-60s视频", "植入视频"] },
  { field: "longPrice", videoType: 71, names: ["60s以上视频", "定制视频"] },
];

/** The name decides only where there is no type: other products, such as 92, are not videos. */
function fieldOf({ video_type: type, desc }: Record<string, unknown>): keyof Prices | undefined {
  return TIERS.find(({ videoType, names }) =>
    type === undefined || type === null
      ? names.includes(String(desc).trim())
      : Number(type) === videoType,
  )?.field;
}

function readPrices(body: Record<string, unknown>): Prices | undefined {
  const entries = readList(body, "price_info", ["industry_tags"]);
  if (!entries) return undefined;
  const prices: Prices = {};
  for (const entry of entries) {
    const field = fieldOf(entry);
    if (!field || entry.enable === false) continue;
    prices[field] ??= dropImpossibleFigures({ price: readNumber(entry.price) }).price;
  }
  return prices;
}

export const prices = creatorResource("prices", {
  endpoints: [
    {
      path: "/gw/api/author/get_author_marketing_info",
      request: ({ subject }) => ({ query: creatorQuery(subject) }),
      read: fromBody(readPrices),
    },
  ],
  isEmpty: (value) => !hasPrices(value),
});
