import { describeUnsentBatches, withOrganization } from "~lib/account/describe";
import { lacksLimitedFigure, LIMIT_NAMES } from "~lib/results/limits";
import { hasThreshold } from "~lib/results/ranking";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { useBatch } from "~stores/batch";
import { rankingOf } from "~stores/ranking";
import type { Notice } from "~stores/status";
import type { View } from "~stores/view";

export function say(tone: Notice["tone"], text: string | false | undefined): Notice[] {
  return text ? [{ tone, text }] : [];
}

export function duration(seconds: number): string {
  return seconds < 90
    ? t("seconds", { count: Math.max(1, Math.round(seconds)) })
    : t("minutes", { count: Math.round(seconds / 60) });
}

function describeNarrowing(view: View, { rows }: RowSet): string | false {
  const { criteria, excludesSubmitted } = view.getState();
  const { limits = {}, gender, query, excludesCooperated } = criteria;
  const parts = [
    ...LIMIT_NAMES.map(
      (name) =>
        limits[name] !== undefined && `${t(`limit_${name}`)} ${limits[name].toLocaleString("en")}`,
    ),
    gender && `${t("column_gender")} ${t(`gender_${gender}`)}`,
    query && t("nameHolds", { query }),
    excludesCooperated && t("excludeCooperated"),
    excludesSubmitted && withOrganization(t("excludeSubmitted"), useBatch.getState().organization),
  ].filter(Boolean);
  if (parts.length === 0) return false;
  const count = rows.filter(
    ({ creator }) => lacksLimitedFigure(creator, limits) || (gender && !creator.gender),
  ).length;
  return (
    t("narrowedBy", { parts: parts.join("、") }) + (count > 0 ? t("figuresLacking", { count }) : "")
  );
}

export interface Counts {
  matching: number;
  total: number;
  failed: number;
}

export function describeScanCounts(counts: Counts): string {
  return t("totals", { ...counts });
}

function describeTicks(view: View, set: RowSet): string | false {
  const count = view.getState().ticks.size;
  const hidden = rankingOf(view, set).hiddenTicks;
  return count > 0 && t(hidden > 0 ? "tickedSomeHidden" : "ticked", { count, hidden });
}

export function describeTotals(
  view: View,
  set: RowSet,
  describeCounts = describeScanCounts,
): string {
  const { criteria } = view.getState();
  const { matching } = rankingOf(view, set);
  const counts = { loading: 0, failed: 0, success: 0, missing: 0 };
  for (const { rates } of set.rows) counts[rates.status]++;
  const { failed, loading } = counts;
  const inDoubt = set.rows.filter(({ rates }) => rates.isUnconfirmed).length;
  const parts = [
    describeCounts({ matching: matching.length, total: set.rows.length, failed }),
    describeTicks(view, set),
    failed > 0 && hasThreshold(criteria) && t("failuresLeftOut", { count: failed }),
    loading > 0 && t("notFetched", { count: loading }),
    inDoubt > 0 && t("unconfirmed", { count: inDoubt }),
    describeNarrowing(view, set),
  ];
  return parts.filter(Boolean).join("");
}

export function describeUnsent(): string | undefined {
  return describeUnsentBatches(useBatch.getState().unsent);
}
