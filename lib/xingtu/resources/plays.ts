import { hasPlays, type Plays } from "~lib/creators/kinds";

import { dropImpossibleFigures, readNumber } from "../creator";
import { creatorResource, fromBody } from "./resource";

function readPlays(body: Record<string, unknown>): Plays | undefined {
  const read = dropImpossibleFigures({
    expectedPlays: readNumber(body.vv),
    cpm: readNumber(body.cpm_20_60),
  });
  return hasPlays(read) || "base_resp" in body ? read : undefined;
}

/** Expected plays and CPM, for a creator whom no search brings. */
export const plays = creatorResource("plays", {
  endpoints: [
    {
      path: "/gw/api/aggregator/get_author_commerce_spread_info",
      request: ({ subject }) => ({ query: { o_author_id: subject } }),
      read: fromBody(readPlays),
    },
  ],
  isEmpty: (value) => !hasPlays(value),
});
