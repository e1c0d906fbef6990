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
  const { limits = {}, excludesCooperated } = criteria;
  const parts = [
    ...LIMIT_NAMES.map(
      (name) =>
        limits[name] !== undefined && `${t(`limit_${name}`)} ${limits[name].toLocaleString("en")}`,
    ),
    excludesCooperated && t("excludeCooperated"),
    excludesSubmitted && withOrganization(t("excludeSubmitted"), useBatch.getState().organization),
  ].filter(Boolean);
  if (parts.length === 0) return false;
  const count = rows.filter(({ creator }) => lacksLimitedFigure(creator, limits)).length;
  return (
    t("narrowedBy", { parts: parts.join("、") }) + (count > 0 ? t("figuresLacking", { count }) : "")
  );
}

export function describeTotals(view: View, set: RowSet): string {
  const { criteria, ticks } = view.getState();
  const { matching, chosen } = rankingOf(view, set);
  const counts = { loading: 0, failed: 0, success: 0, missing: 0 };
  for (const { rates } of set.rows) counts[rates.status]++;
  const { failed, loading } = counts;
  const inDoubt = set.rows.filter(({ rates }) => rates.isUnconfirmed).length;
  const parts = [
    t("totals", { matching: matching.length, scanned: set.rows.length, failed }),
    ticks.size > 0 && t("ticked", { count: chosen.length }),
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
