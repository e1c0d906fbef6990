import type { Facts } from "~lib/creators/facts";
import type { Row, SetColumn } from "~lib/results/row";
import { t } from "~lib/text";
import { localDate } from "~lib/util/local-time";

import { hasCounts } from "./counts";
import type { Breakdown } from "./audience";
import { latestCounts } from "./parts";
import { AGE_BANDS, shareOf, TOP_CITY_TIERS } from "./shares";
import { VIDEO_SORTS } from "./videos";

export type FactsById = ReadonlyMap<string, Facts>;
export type PortraitColumn = SetColumn & { part: "viewers" | "videos" };

/** Counts that are this much older than a row's rates would not describe the same videos. */
const MAX_COUNTS_LAG_MS = 7 * 24 * 60 * 60 * 1000;

/** Each share is of all viewers. None is multiplied by another: the site does not say how they overlap. */
export function portraitColumns(known: FactsById): PortraitColumn[] {
  const factsOf = ({ creator }: Row): Facts => known.get(creator.id ?? "") ?? {};
  const from = (part: PortraitColumn["part"], width: number) =>
    ({
      part,
      width,
      after: "followers",
      origin: "reading",
      readAt: (row: Row) => factsOf(row)[part]?.at,
    }) as const;
  const share = (id: string, header: string, of: Breakdown, keys: string[]): PortraitColumn => ({
    ...from("viewers", 16),
    ...{ id, header, kind: "percent" },
    value: (row) => shareOf(factsOf(row).viewers?.value, of, keys),
  });
  const latestAt = (row: Row): number | undefined => factsOf(row).videos?.value.latestAt;
  return [
    share("femaleShare", t("column_femaleShare"), "gender", ["female"]),
    ...AGE_BANDS.map((band) => share(`age${band}`, t("column_ageShare", { band }), "age", [band])),
    share("topCityShare", t("column_topCityShare"), "cityTier", TOP_CITY_TIERS),
    ...VIDEO_SORTS.map((sort): PortraitColumn => ({
      ...from("videos", 17),
      ...{ id: `${sort}Plays`, header: t(`column_${sort}Plays`), kind: "count" },
      value: (row) => factsOf(row).videos?.value[sort],
    })),
    {
      ...from("videos", 13),
      ...{ id: "latestVideo", header: t("column_latestVideo"), kind: "text" },
      value(row) {
        const at = latestAt(row);
        return at === undefined ? undefined : localDate(at);
      },
      rank: latestAt,
    },
  ];
}

function withCounts(row: Row, facts: Facts | undefined): Row {
  const { figures, answeredAt = 0 } = row.rates;
  const counts = facts && figures && !hasCounts(figures) && latestCounts(facts, row.period);
  if (!counts || answeredAt - counts.at > MAX_COUNTS_LAG_MS) return row;
  return { ...row, rates: { ...row.rates, figures: { ...figures, ...counts.value } } };
}

/** Fills 看后搜次数 and 新增A3 where the rates came without them. The same array if none is filled. */
export function addCounts(rows: Row[], known: FactsById): Row[] {
  if (known.size === 0) return rows;
  const filled = rows.map((row) => withCounts(row, known.get(row.creator.id ?? "")));
  return filled.some((row, index) => row !== rows[index]) ? filled : rows;
}
