import { figuresOfVideos, type Video, type Videos } from "~lib/portraits/videos";
import { AuthorIdSchema } from "~lib/rates/types";

import { readAuthorId, readNumber } from "../creator";
import { creatorQuery, DAY_MS, fromBody, readList, type Resource } from "./resource";

/** Twice what the site has been seen to send. */
const KEPT_VIDEOS = 30;
const MAX_TITLE_LENGTH = 100;
/** In the year 2286: anything later is not in seconds. */
const LAST_SECOND = 1e10;

function readVideo(item: Record<string, unknown>): Video {
  const title = item.title || item.item_title;
  const seconds = readNumber(item.create_time);
  return {
    // A video's id has the same form as a creator's.
    id: readAuthorId(item.item_id),
    title: typeof title === "string" ? [...title.trim()].slice(0, MAX_TITLE_LENGTH).join("") : "",
    plays: readNumber(item.play),
    likes: readNumber(item.like),
    comments: readNumber(item.comment),
    postedAt: seconds && seconds < LAST_SECOND ? seconds * 1000 : undefined,
  };
}

function newestOf(items: Record<string, unknown>[] = []): Video[] {
  return items
    .map(readVideo)
    .filter(({ id, plays }) => id !== undefined || plays !== undefined)
    .sort((a, b) => (b.postedAt ?? 0) - (a.postedAt ?? 0))
    .slice(0, KEPT_VIDEOS);
}

function readVideos(body: Record<string, unknown>): Videos | undefined {
  const keys = ["latest_star_item_info", "latest_item_info"];
  const known = [...keys, "data_description", "latest_item_statics_antispam"];
  const [sponsored, personal] = keys.map((key) => readList(body, key, known));
  const hasList = keys.some((key) => Array.isArray(body[key]));
  if (!hasList && !(sponsored && personal)) return undefined;
  const read = { sponsored: newestOf(sponsored), personal: newestOf(personal) };
  const isOtherShape = isEmpty(read) && [...(sponsored ?? []), ...(personal ?? [])].length > 0;
  return isOtherShape ? undefined : read;
}

function isEmpty({ sponsored, personal }: Videos): boolean {
  return sponsored.length + personal.length === 0;
}

export const videos: Resource<"videos", Videos> = {
  name: "videos",
  kinds: ["videos"],
  subject: AuthorIdSchema,
  endpoints: [
    {
      path: "/gw/api/author/get_author_show_items_v2",
      request: ({ subject }) => ({
        query: { ...creatorQuery(subject), limit: "10", only_assign: "false", flow_type: "0" },
      }),
      read: fromBody(readVideos),
    },
  ],
  lane: "creator",
  maxAgeMs: 7 * DAY_MS,
  maxCached: 2000,
  isEmpty,
  emptiness: "trust",
  toFacts: ({ value, at }, { subject }) => [
    [subject, { videos: { value: figuresOfVideos(value), at } }],
  ],
};
