import { FALLBACK_HEADER, type Fallbacks } from "../protocol";
import type { Creator, Fault } from "../types";
import { decoyPage } from "./decoys";
import { findByName } from "./find-by-name";
import { BASE_RESP, success, type Reply } from "./reply";
import { findCreators, type Search } from "./search";
import type { World } from "./world";

const MAX_TOTAL = 10_000;

export function listReply(world: World, search: Search, fault: Fault): Reply {
  const sample = search.decoy ? undefined : world.samples?.lists.get(search.keyword);
  if (sample) return { status: 200, body: sample };

  const { page, limit, decoy } = search;
  const found = world.samples ? [] : (search.isByName ? findByName : findCreators)(world, search);
  const reachable = Math.min(found.length, MAX_TOTAL);
  const real = fault.creators ?? found.slice((page - 1) * limit, Math.min(page * limit, reachable));
  const creators = decoy ? decoyPage(decoy, search, real) : real;
  const total = fault.totalCount ?? reachable;
  const hasMore = fault.hasMore ?? page * limit < reachable;
  if (world.switches.redesign === "list-shape") return redesignedReply(creators, total);

  const body = JSON.stringify({
    authors: creators.map(toEntry),
    base_resp: BASE_RESP,
    extra_data: { search_author_count: total, search_session_id: `720000${Date.now()}` },
    pagination: { has_more: hasMore, limit, page, total_count: total },
  });
  return {
    status: 200,
    headers: fallbackHeader(creators),
    // Done on the text, because no JavaScript number holds 19 digits.
    body: world.switches.ids === "number" ? body.replace(/("star_id":)"(\d+)"/g, "$1$2") : body,
  };
}

export function toEntry(creator: Creator): unknown {
  if ("rawEntry" in creator) return creator.rawEntry;
  const { cooperated } = creator;
  return {
    attribute_datas: { ...creator.attributes, id: creator.id, nick_name: creator.name },
    extra_data: cooperated === undefined ? {} : { demander_behavior: { cooperated } },
    items: [],
    star_id: creator.id,
    task_infos: [],
  };
}

function fallbackHeader(creators: Creator[]): Record<string, string> {
  const fallbacks: Fallbacks = {};
  creators.forEach((creator, index) => {
    if ("rawEntry" in creator) fallbacks[index] = { id: creator.id, name: creator.name };
  });
  if (Object.keys(fallbacks).length === 0) return {};
  return { [FALLBACK_HEADER]: encodeURIComponent(JSON.stringify(fallbacks)) };
}

function redesignedReply(creators: Creator[], size: number): Reply {
  const cards = creators.map(({ id, name, attributes }) => ({
    ref: id,
    title: name,
    facts: Object.entries(attributes),
  }));
  return success({ feed: { cards, size } });
}
