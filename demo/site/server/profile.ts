import { faults } from "../faults";
import { success, type Reply } from "./reply";
import type { World } from "./world";

/** How the endpoints about one creator answer for an id that the site does not know. */
export function unknownCreatorReply(world: World): Reply {
  if (world.switches.unknownCreator === "nameless") return success({});
  return { status: 200, body: faults.refused().body ?? "" };
}

/** One creator's name, region and Douyin account, as `get_author_base_info` gives them. */
export function profileReply(world: World, id: string, query: URLSearchParams): Reply {
  const creator = world.byId.get(id);
  if (!creator) return unknownCreatorReply(world);
  const { province, city, follower, tags_relation, content_theme_labels_180d } = creator.attributes;
  const { core_user_id, gender } = creator.attributes;
  const { uniqueId, shortId, secUid } = creator.douyin ?? {};
  return success({
    id,
    core_user_id,
    ...(world.switches.profileFields === "full" && { unique_id: uniqueId, short_id: shortId }),
    ...(query.get("need_sec_uid") === "true" && { sec_uid: secUid }),
    gender: gender && Number(gender),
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
