import { hasThreshold } from "~lib/results/ranking";
import { secondsLeft } from "~lib/scan/progress";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { useCreators } from "~stores/creators";
import { readCollection, readShownRows, showsTable } from "~stores/market/collection";
import { useStatus, type Job, type Notice } from "~stores/status";
import { useScreen } from "~stores/market/screen";
import { useView } from "~stores/view";

import { arrangeRows } from "../columns/row-order";
import { adviceOn } from "../results/advice";
import { describeTotals, describeUnsent, say } from "../results/status-text";

function duration(seconds: number): string {
  return seconds < 90
    ? t("seconds", { count: Math.max(1, Math.round(seconds)) })
    : t("minutes", { count: Math.round(seconds / 60) });
}

function describeJob(job: Job): string {
  if (job.phase === "confirming")
    return t("job_confirming", { ...job.size, time: duration(job.seconds) });
  if (job.phase !== "scanning") return t(`job_${job.phase}`);
  const { size, pageCount, rows, loading, failed } = readCollection();
  const answered = rows.length - loading;
  const done = {
    pages: pageCount - job.doneAtStart.pages,
    creators: answered - job.doneAtStart.creators,
  };
  const left = { pages: size.pages - pageCount, creators: size.creators - answered };
  const time = duration(secondsLeft(job.pace, (Date.now() - job.startedAt) / 1000, done, left));
  return t("job_scanning", { ...size, page: pageCount, answered, failed, time });
}

function describeInterruption(): string | undefined {
  const { unfinished, pageCount } = readCollection();
  const { halt } = useCreators.getState();
  if (unfinished) {
    const cause = halt ?? unfinished;
    return (
      t("unfinishedStatus", { cause: t(`cause_${cause}`), pages: pageCount }) + adviceOn(cause)
    );
  }
  return halt && t("halted", { cause: t(`cause_${halt}`) }) + adviceOn(halt);
}

function describeScreen(): string | undefined {
  const { problem, refusal, list } = useScreen.getState();
  if (problem) return t(`screen_${problem}`);
  const isExplained = useCreators.getState().halt ?? readCollection().unfinished;
  return refusal && !list && !isExplained
    ? t("listRefused", { cause: t(`cause_${refusal}`) })
    : undefined;
}

function describeRange(): string | undefined {
  const { criteria } = useView.getState();
  const collection = readCollection();
  const { hasResults, loading, unfinished, isCapped } = collection;
  if (!hasResults) return hasThreshold(criteria) || criteria.sort ? t("pageOnly") : undefined;
  const { matching } = rankingOf(collection);
  const shown = readShownRows();
  const isPageEmptied =
    !showsTable() && shown.length > 0 && arrangeRows(shown, criteria).length === 0;
  const parts = [
    describeTotals(collection),
    loading > 0 && !unfinished && t("fetchRest"),
    isPageEmptied && matching.length > 0 && t("noneOnPage"),
    isCapped && t("capped"),
  ];
  return parts.filter(Boolean).join("");
}

/** The sentences of the status line, the most pressing first. */
export function readStatus(): Notice[] {
  const { job, notice } = useStatus.getState();
  const { pausedUntil, isStorageFull } = useCreators.getState();
  const conditions = [
    ...say("warning", pausedUntil !== undefined && !useCreators.getState().halt && t("paused")),
    ...say("warning", isStorageFull && t("storageFull")),
  ];
  if (job) return [...say("plain", describeJob(job)), ...conditions];
  const parts = [
    ...say("warning", describeInterruption()),
    ...(notice ? [notice] : []),
    ...say("error", describeUnsent()),
    ...say("warning", describeScreen()),
    ...conditions,
    ...say("plain", describeRange()),
  ];
  return parts.length > 0 ? parts : say("plain", t("idle"));
}
