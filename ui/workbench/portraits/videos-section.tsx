import type { ReactNode } from "react";

import type { Facts } from "~lib/creators/facts";
import { sponsoredShareOf, VIDEO_SORTS, videoUrl, type Video } from "~lib/portraits/videos";
import type { UsableRow } from "~lib/results/row";
import { t } from "~lib/text";
import { localDate } from "~lib/util/local-time";
import { usePortraits } from "~stores/workbench/portraits";

import { Bar } from "./bar";
import { countText, percentText } from "./figure-text";
import { Absent, PartFailure, ReadOn } from "./part-state";

function VideoLine({ video, scale }: { video: Video; scale: number }): ReactNode {
  const { id, plays, postedAt } = video;
  const title = video.title || t("videoUntitled");
  const reactions = { likes: countText(video.likes), comments: countText(video.comments) };
  return (
    <li title={`${title}\n${t("videoReactions", reactions)}`}>
      <span className="muted">{postedAt && localDate(postedAt)}</span>{" "}
      {id ? (
        <a href={videoUrl(id)} target="_blank" rel="noopener noreferrer">
          {title}
        </a>
      ) : (
        <span>{title}</span>
      )}{" "}
      <Bar value={plays} scale={scale}>
        {countText(plays)}
      </Bar>
    </li>
  );
}

/** Each list is also its chart of plays. The two share a scale. */
export function VideosSection({ row, facts }: { row: UsableRow; facts: Facts }): ReactNode {
  const videos = usePortraits((portraits) => portraits.videos?.value);
  const figures = facts.videos?.value;
  const share = sponsoredShareOf(figures);
  const all = VIDEO_SORTS.flatMap((sort) => videos?.[sort] ?? []);
  const scale = Math.max(0, ...all.map(({ plays = 0 }) => plays));
  return (
    <section className="wide" aria-label={t("part_videos")}>
      <header>
        <h3>{t("part_videos")}</h3>
        <ReadOn facts={facts} part="videos" />
        {share !== undefined && (
          <strong>{t("sponsoredShareSentence", { share: percentText(share) })}</strong>
        )}
      </header>
      <div className="video-lists">
        {VIDEO_SORTS.map((sort) => (
          <figure key={sort}>
            <figcaption>
              <h4>{t(`videos_${sort}`)}</h4>{" "}
              {figures?.[sort] !== undefined &&
                t("videosMedian", { plays: countText(figures[sort]) })}
            </figcaption>
            {videos?.[sort].length ? (
              <ul className="bar-list videos" aria-label={t(`videos_${sort}`)}>
                {videos[sort].map((video, index) => (
                  <VideoLine key={index} video={video} scale={scale} />
                ))}
              </ul>
            ) : (
              <Absent row={row} part="videos" />
            )}
          </figure>
        ))}
      </div>
      <PartFailure row={row} parts={["videos"]} />
    </section>
  );
}
