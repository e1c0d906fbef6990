import type { ReactNode } from "react";

import type { Facts } from "~lib/creators/facts";
import { rowFromFacts } from "~lib/creators/to-row";
import { hasAudience } from "~lib/portraits/audience";
import type { Part } from "~lib/portraits/parts";
import { sponsoredShareOf, VIDEO_SORTS } from "~lib/portraits/videos";
import { RATE_NAMES } from "~lib/rates/types";
import { columnHeader, columnText, type ColumnId } from "~lib/results/columns";
import type { UsableRow } from "~lib/results/row";
import { t } from "~lib/text";
import { localDate } from "~lib/util/local-time";
import { partStateOf, usePortraits } from "~stores/workbench/portraits";

import { drawCell } from "../../results/cells";
import { Bar } from "./bar";
import { CreatorHeading } from "./card";
import { countText, percentText } from "./figure-text";
import { Absent, PartFailure } from "./part-state";
import { BREAKDOWNS, ShareBars } from "./share-bars";

/** `cell` gives `undefined` where the part has no such figure. */
type Line = [label: string, part: Part, cell: (facts: Facts, row: UsableRow) => ReactNode];

/** All in the first row's period: one period's rates never stand beside the other's. */
function figureLines([first]: UsableRow[]): Line[] {
  const period = first?.period ?? 30;
  const line = (id: ColumnId, part: Part, suffix = ""): Line => [
    columnHeader(id) + suffix,
    part,
    (facts, { creator }) => {
      const latest = rowFromFacts(creator.id, facts, period);
      return columnText(id, latest) ? drawCell(id, latest) : undefined;
    },
  ];
  const days = ` · ${t("periodDays", { days: period })}`;
  return [
    ...RATE_NAMES.map((name) => line(name, `${period}`, days)),
    line("cost", `${period}`),
    line("price", "prices"),
  ];
}

function videoLines(all: Facts[]): Line[] {
  const medians = all.flatMap(({ videos }) => VIDEO_SORTS.map((sort) => videos?.value[sort] ?? 0));
  const plays = VIDEO_SORTS.map((sort): Line => [
    t(`column_${sort}Plays`),
    "videos",
    ({ videos }) => {
      const median = videos?.value[sort];
      if (median === undefined) return undefined;
      return (
        <div className="lone-bar">
          <Bar value={median} scale={Math.max(...medians)}>
            {countText(median)}
          </Bar>
        </div>
      );
    },
  ]);
  const shareText = ({ videos }: Facts): ReactNode => {
    const share = sponsoredShareOf(videos?.value);
    return share === undefined ? undefined : percentText(share);
  };
  const latestText = ({ videos }: Facts): ReactNode =>
    videos?.value.latestAt && localDate(videos.value.latestAt);
  return [
    ...plays,
    [t("sponsoredShare"), "videos", shareText],
    [t("column_latestVideo"), "videos", latestText],
  ];
}

function audienceLines(all: Facts[]): Line[] {
  const among = all.flatMap(({ viewers }) => viewers?.value ?? []);
  return BREAKDOWNS.map((breakdown) => [
    t("audience_viewers") + t(`breakdown_${breakdown}`),
    "viewers",
    ({ viewers }) =>
      viewers && hasAudience(viewers.value) ? (
        <ShareBars audience={viewers.value} breakdown={breakdown} among={among} />
      ) : undefined,
  ]);
}

export function Comparison({ rows }: { rows: UsableRow[] }): ReactNode {
  const known = usePortraits((portraits) => portraits.facts);
  const states = usePortraits((portraits) => portraits.parts);
  const factsOf = ({ creator }: UsableRow): Facts => known.get(creator.id) ?? {};
  const all = rows.map(factsOf);
  const lines = [...figureLines(rows), ...videoLines(all), ...audienceLines(all)];
  const parts = [...new Set(lines.map(([, part]) => part))];
  const hasFailure = rows.some(({ creator }) =>
    parts.some((part) => (partStateOf(states, creator.id, part) ?? "loading") !== "loading"),
  );
  const cells = (draw: (row: UsableRow) => ReactNode): ReactNode =>
    rows.map((row) => <td key={row.creator.id}>{draw(row)}</td>);
  return (
    <div className="comparison">
      <table className="plain">
        <thead>
          <tr>
            <td className="muted">{t("compareScales")}</td>
            {rows.map((row) => (
              <th key={row.creator.id} scope="col">
                <CreatorHeading row={row} facts={factsOf(row)} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {hasFailure && (
            <tr>
              <td />
              {cells((row) =>
                parts.map((part) => <PartFailure key={part} row={row} parts={[part]} />),
              )}
            </tr>
          )}
          {lines.map(([label, part, cell]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {cells((row) => cell(factsOf(row), row) ?? <Absent row={row} part={part} />)}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
