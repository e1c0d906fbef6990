import * as v from "valibot";

import { factsOfCreator } from "~lib/creators/to-facts";

import type { Creator } from "../creator";
import { readListResponse } from "../list-api";
import { LIST_PATH } from "../routes";
import { DAY_MS, type Resource } from "./resource";

const MAX_KEYWORD_LENGTH = 500;
const BY_NICKNAME = 2;

/** No `attribute_filter`, which could hide the creator. The misspelling is the site's. */
function searchBody(keyword: string): object {
  return {
    scene_param: {
      platform_source: 1,
      search_scene: 1,
      display_scene: 1,
      task_category: 1,
      marketing_target: 1,
      first_industry_id: 0,
    },
    page_param: { page: "1", limit: "20" },
    sort_param: { sort_field: { field_name: "score" }, sort_type: 2 },
    search_param: { seach_type: BY_NICKNAME, keyword, is_new_nickname_query: true },
  };
}

/** The first page of hits for a nickname, a Douyin number or an id. Fuzzy: check every hit. */
export const search: Resource<"search", Creator[]> = {
  name: "search",
  kinds: ["search"],
  subject: v.pipe(v.string(), v.regex(/\S/), v.maxLength(MAX_KEYWORD_LENGTH)),
  endpoints: [
    {
      path: LIST_PATH,
      request: ({ subject }) => ({ body: searchBody(subject) }),
      read(response) {
        const list = readListResponse(response, { searchKey: "", page: 1, isLiveMarket: false });
        return "failure" in list ? list : { value: list.creators.filter(({ id }) => id) };
      },
    },
  ],
  lane: "search",
  maxAgeMs: DAY_MS,
  maxCached: 5000,
  isEmpty: (hits) => hits.length === 0,
  emptiness: "trust",
  toFacts: ({ value: hits }) => hits.map((hit) => [hit.key, factsOfCreator(hit)]),
};
