import * as v from "valibot";
import { DECOYS, FEATURED_COUNT, FILTERS, type Decoy } from "../protocol";
import type { Creator } from "../types";
import type { World } from "./world";

export interface Search {
  page: number;
  limit: number;
  keyword: string;
  /** The mode 昵称找人, which also takes a Douyin number or an id. */
  isByName: boolean;
  hasNicknameFlag: boolean;
  onlyPriced: boolean;
  live: boolean;
  tag: string | undefined;
  minFollowers: number;
  featured: boolean;
  sortField: string;
  ascending: boolean;
  decoy: Decoy | undefined;
}

const Count = v.pipe(
  v.union([v.string(), v.number()]),
  v.transform(Number),
  v.integer(),
  v.minValue(1),
);
const Field = v.object({ field_name: v.string() });
const Body = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    page_param: v.object({ page: Count, limit: Count }),
    scene_param: v.optional(v.object({ search_scene: v.optional(v.number()) })),
    sort_param: v.optional(v.object({ sort_field: Field, sort_type: v.number() })),
    attribute_filter: v.optional(v.array(v.object({ field: Field, field_value: v.string() })), []),
    search_param: v.optional(
      v.object({
        keyword: v.optional(v.string()),
        seach_type: v.optional(v.number()),
        is_new_nickname_query: v.optional(v.boolean()),
      }),
    ),
  }),
);

export function readSearch(text: string): Search | undefined {
  const { success, output: body } = v.safeParse(Body, text);
  if (!success) return undefined;
  const filters = new Map(body.attribute_filter.map((f) => [f.field.field_name, f.field_value]));
  return {
    ...body.page_param,
    keyword: body.search_param?.keyword ?? "",
    isByName: body.search_param?.seach_type === 2,
    hasNicknameFlag: body.search_param?.is_new_nickname_query === true,
    onlyPriced: filters.has(FILTERS.priced),
    live: body.scene_param?.search_scene === 2,
    tag: filters.get(FILTERS.tag),
    minFollowers: Number(filters.get(FILTERS.followers) ?? 0),
    featured: filters.has(FILTERS.featured),
    sortField: body.sort_param?.sort_field.field_name ?? "score",
    ascending: body.sort_param?.sort_type === 1,
    decoy: DECOYS.find((decoy) => decoy === filters.get(FILTERS.decoy)),
  };
}

/** Every page of the result. The plain search copies nothing, which keeps benchmarks honest. */
export function findCreators(world: World, search: Search): Creator[] {
  const { keyword, tag, minFollowers, sortField } = search;
  let found =
    world.searches.get(keyword) ??
    (keyword ? world.creators.filter((creator) => mentions(creator, keyword)) : world.creators);
  if (tag) found = found.filter(({ attributes }) => attributes.tags_relation?.includes(`"${tag}"`));
  if (minFollowers) found = found.filter((c) => Number(c.attributes.follower) >= minFollowers);
  if (sortField !== "score") found = sortBy(found, sortField, search.ascending ? 1 : -1);
  if (search.featured) found = found.slice(0, FEATURED_COUNT);
  return search.live ? found.toReversed() : found;
}

function mentions({ name, attributes }: Creator, keyword: string): boolean {
  const texts = [name, attributes.tags_relation, attributes.content_theme_labels_180d];
  return texts.some((text) => text?.includes(keyword));
}

function sortBy(creators: Creator[], field: string, direction: number): Creator[] {
  const rank = ({ attributes }: Creator): number =>
    field in attributes ? Number(attributes[field]) * direction : Number.MAX_SAFE_INTEGER;
  return creators.toSorted((a, b) => rank(a) - rank(b));
}
