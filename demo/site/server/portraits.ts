import { headCountsOf, videosOf, type Watchers } from "../data/portraits";
import { unknownCreatorReply } from "./profile";
import { success, type Reply } from "./reply";
import type { World } from "./world";

/** `lists` are the reply's fields, for a creator who has them. */
function portraitReply(world: World, id: string, lists: Record<string, unknown[]>): Reply {
  const creator = world.byId.get(id);
  if (!creator) return unknownCreatorReply(world);
  if (!creator.lacksPortrait) return success(lists);
  const empty = Object.keys(lists).map((key) => [key, []] as const);
  return success(world.switches.noPortrait === "absent" ? {} : Object.fromEntries(empty));
}

export function audienceReply(world: World, id: string, who: Watchers): Reply {
  const distributions = Object.entries(headCountsOf(id, who)).map(([type, heads]) => ({
    type: Number(type),
    distribution_list: Object.entries(heads).map(([key, count]) => ({
      distribution_key: key,
      distribution_value: String(count),
    })),
  }));
  return portraitReply(world, id, { distributions });
}

export function videosReply(world: World, id: string): Reply {
  const lists = {
    latest_item_info: videosOf(id, false),
    latest_star_item_info: videosOf(id, true),
  };
  return portraitReply(world, id, lists);
}
