import * as v from "valibot";

import { TimeSchema } from "~lib/xingtu/creator";

export interface Video {
  /** Digits only, or absent: a link is built from it. */
  id: string | undefined;
  title: string;
  plays: number | undefined;
  likes: number | undefined;
  comments: number | undefined;
  postedAt: number | undefined;
}

export const VIDEO_SORTS = ["sponsored", "personal"] as const;
export type VideoSort = (typeof VIDEO_SORTS)[number];
/** Newest first. */
export type Videos = Record<VideoSort, Video[]>;

const Median = v.optional(v.pipe(v.number(), v.finite()));
/** What is kept as a fact. The lists are a hundred times larger, and stay in the cache. */
export const VideoFiguresSchema = v.object({
  sponsored: Median,
  personal: Median,
  latestAt: v.optional(TimeSchema),
});
export type VideoFigures = v.InferOutput<typeof VideoFiguresSchema>;

export function hasVideoFigures({ sponsored, personal, latestAt }: VideoFigures): boolean {
  return (sponsored ?? personal ?? latestAt) !== undefined;
}

function medianPlays(videos: Video[]): number | undefined {
  const plays = videos.flatMap((video) => video.plays ?? []).sort((a, b) => a - b);
  const [low, high] = [plays[(plays.length - 1) >> 1], plays[plays.length >> 1]];
  return low === undefined || high === undefined ? undefined : low / 2 + high / 2;
}

export function figuresOfVideos({ sponsored, personal }: Videos): VideoFigures {
  const times = [...sponsored, ...personal].flatMap(({ postedAt }) => postedAt ?? []);
  return {
    sponsored: medianPlays(sponsored),
    personal: medianPlays(personal),
    latestAt: times.length > 0 ? Math.max(...times) : undefined,
  };
}

/** How much of their usual audience a creator's sponsored videos reach. */
export function sponsoredShareOf({ sponsored, personal }: VideoFigures = {}): number | undefined {
  return sponsored !== undefined && personal ? sponsored / personal : undefined;
}

export function videoUrl(id: string): string {
  return `https://www.douyin.com/video/${id}`;
}
