import { FILTERS, PAGE_SIZE, type Decoy, type ListRequest } from "../../protocol";
import { switches } from "../switches";

export interface Query {
  keyword: string;
  tag: string;
  minFollowers: string;
  featured: string;
  sortField: string;
  page: number;
}

export const FIRST_QUERY: Query = {
  keyword: "",
  tag: "",
  minFollowers: "",
  featured: "",
  sortField: "score",
  page: 1,
};

export function requestBody(query: Query, live: boolean, decoy?: Decoy): ListRequest {
  const write = switches.pageParams === "string" ? String : Number;
  const filters: [string, string | undefined][] = [
    [FILTERS.tag, query.tag],
    [FILTERS.followers, query.minFollowers],
    [FILTERS.featured, query.featured],
    [FILTERS.decoy, decoy],
  ];
  return {
    scene_param: {
      platform_source: 1,
      search_scene: live ? 2 : 1,
      display_scene: 1,
      task_category: 1,
      marketing_target: 1,
      first_industry_id: 0,
    },
    page_param: { page: write(query.page), limit: write(PAGE_SIZE) },
    sort_param: {
      sort_field: { field_name: query.sortField },
      sort_type: query.sortField === "price_20_60" ? 1 : 2,
    },
    attribute_filter: [
      { field: { field_name: "price_by_video_type__ge", rel_id: "2" }, field_value: "0" },
      ...filters.flatMap(([name, value]) =>
        value ? [{ field: { field_name: name }, field_value: value }] : [],
      ),
    ],
    // "seach_type" is the site's own spelling.
    search_param: {
      seach_type: 3,
      keyword: query.keyword,
      time_range_days: 180,
      is_new_content_query: true,
    },
  };
}
