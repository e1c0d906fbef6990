import type { ProfileReply } from "~lib/rates/types";

import { readCreator } from "./creator";
import { readBody } from "./refusals";
import type { SiteResponse } from "./site-response";

export function profilePath(authorId: string): string {
  const query = new URLSearchParams({
    o_author_id: authorId,
    platform_source: "1",
    platform_channel: "1",
  });
  return `/gw/api/author/get_author_base_info?${query}`;
}

export function readProfileResponse(response: SiteResponse): ProfileReply {
  const read = readBody(response);
  if ("failure" in read) return read;
  const { body } = read;
  // The fields are those of a list entry, but for one name.
  const fields = { ...body, content_theme_labels_180d: body.content_theme_labels };
  const { name, region, types, themes } = readCreator({ attribute_datas: fields }, "");
  if (name.trim()) return { profile: { name, region, types, themes } };
  // Some other JSON, such as a gateway's error, does not mean "no such creator".
  return "base_resp" in body ? { profile: undefined } : { failure: "unreadable" };
}
