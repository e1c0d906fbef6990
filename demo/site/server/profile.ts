import { faults } from "../faults";
import { success, type Reply } from "./reply";
import type { World } from "./world";

/** One creator's name and region, as `get_author_base_info` gives them. */
export function profileReply(world: World, id: string): Reply {
  const creator = world.byId.get(id);
  if (!creator) {
    if (world.switches.unknownCreator === "nameless") return success({});
    return { status: 200, body: faults.refused().body ?? "" };
  }
  const { province, city, follower, tags_relation, content_theme_labels_180d } = creator.attributes;
  return success({
    nick_name: creator.name,
    province,
    city,
    mcn_name: "",
    follower: follower && Number(follower),
    tags_relation: parseOr(tags_relation, {}),
    content_theme_labels: parseOr(content_theme_labels_180d, []),
  });
}

function parseOr(text: string | undefined, fallback: object): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return fallback;
  }
}
