import type { Profile } from "~lib/creators/kinds";

import { readAuthorId, readCreator } from "../creator";
import { creatorQuery, creatorResource, fromBody } from "./resource";

const MAX_TEXT_LENGTH = 200;

/** An account without a Douyin number of one kind has "" or 0 there. */
function readCode(value: unknown): string | undefined {
  const text = typeof value === "string" || Number.isSafeInteger(value) ? String(value).trim() : "";
  return text === "" || text === "0" ? undefined : text.slice(0, MAX_TEXT_LENGTH);
}

function readProfile(body: Record<string, unknown>, id: string): Profile | undefined {
  // The fields are those of a list entry, but for one name.
  const fields = { ...body, content_theme_labels_180d: body.content_theme_labels };
  const creator = readCreator({ attribute_datas: fields }, "");
  const { region, types, themes, followers, gender, uid } = creator;
  const name = creator.name.trim() && creator.name;
  // Some other JSON, such as a gateway's error, does not mean "no such creator".
  if (!name && !("base_resp" in body)) return undefined;
  if ((readAuthorId(body.id) ?? id) !== id) return undefined;
  return {
    ...{ name, region, types, themes, followers, gender, uid },
    uniqueId: readCode(body.unique_id),
    shortId: readCode(body.short_id),
    secUid: readCode(body.sec_uid),
    mcn: readCode(body.mcn_name),
  };
}

export const profile = creatorResource("profile", {
  endpoints: [
    {
      path: "/gw/api/author/get_author_base_info",
      request: ({ subject }) => ({ query: { ...creatorQuery(subject), need_sec_uid: "true" } }),
      read: fromBody(readProfile),
    },
  ],
  maxCached: 15_000,
  isEmpty: ({ name }) => name === "",
  emptiness: "notFound",
  retriesUnreadable: true,
});
