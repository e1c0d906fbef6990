import { hasThreshold } from "~lib/results/ranking";
import { needsTurningByHand } from "~lib/scan/interruption";
import { secondsLeft } from "~lib/scan/progress";
import { t } from "~lib/text";
import { currentCriteria, isNarrowed } from "~stores/narrowing";
import { rankingOf } from "~stores/ranking";
import { useCreators } from "~stores/creators";
import {
  nextMissingPage,
  readCollection,
  readShownRows,
  showsTable,
} from "~stores/market/collection";
import { useStatus, type Job, type Notice } from "~stores/status";
import { useScan } from "~stores/market/scan";
import { useScreen } from "~stores/market/screen";
import { useMarketView } from "~stores/market/view";

import { arrangeRows } from "../columns/row-order";
import { adviceOn } from "../results/advice";
import { describeTotals, describeUnsent, duration, say } from "../results/status-text";
import { describeLastScan, describeRescan, describeWaiting, scanTime } from "./saved-scan-text";

function describeJob(job: Job): string {
  if (job.phase === "confirming")
    return t("job_confirming", { ...job.size, time: duration(job.seconds) });
  if (job.phase !== "scanning") return t(`job_${job.phase}`);
  const { size, rows, loading, failed, pageCount: known } = readCollection();
  const pageCount = Math.max(0, known - useScan.getState().stale.size);
  const answered = rows.length - loading;
  const done = {
    pages: pageCount - job.doneAtStart.pages,
    creators: answered - job.doneAtStart.creators,
  };
  const left = { pages: size.pages - pageCount, creators: size.creators - answered };
  const time = duration(
    secondsLeft(job.pace, (performance.now() - job.startedAt) / 1000, done, left),
  );
  return t("job_scanning", { ...size, page: pageCount, answered, failed, time });
}

function describeInterruption(): string | undefined {
  const { unfinished, pageCount, shortfall, isAllUnconfirmed } = readCollection();
  const { halt } = useCreators.getState();
  if (unfinished) {
    const cause = halt ?? unfinished;
    if (cause === "shortfall") return t("shortfallStatus", { ...shortfall });
    const page = needsTurningByHand(cause) && nextMissingPage();
    return (
      t("unfinishedStatus", { cause: t(`cause_${cause}`), pages: pageCount }) +
      (page
        ? t("turnByHand", { page })
        : isAllUnconfirmed && !halt
          ? t("advice_later")
          : adviceOn(cause))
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
  const criteria = currentCriteria(useMarketView);
  const collection = readCollection();
  const { hasResults, loading, unfinished, isCapped, shortfall } = collection;
  const isApplied = hasThreshold(criteria) || criteria.sort || isNarrowed(useMarketView);
  if (!hasResults) {
    const { size: count } = useMarketView.getState().ticks;
    return (isApplied ? t("pageOnly") : "") + (count > 0 ? t("ticksKept", { count }) : "");
  }
  const { isReused, scannedAt } = useScan.getState();
  const { matching } = rankingOf(useMarketView, collection);
  const shown = readShownRows();
  const isPageEmptied =
    !showsTable() && shown.length > 0 && arrangeRows(shown, criteria).length === 0;
  const parts = [
    isReused && t("scanReused", { time: scanTime(scannedAt) }),
    describeTotals(useMarketView, collection),
    shortfall && unfinished !== "shortfall" && t("smallShortfall", { ...shortfall }),
    loading > 0 && !unfinished && t("fetchRest"),
    isPageEmptied && matching.length > 0 && t("noneOnPage"),
    isCapped && t("capped"),
  ];
  return parts.filter(Boolean).join("");
}

function hidesRows(): boolean {
  const shown = readShownRows();
  return !showsTable() && arrangeRows(shown, currentCriteria(useMarketView)).length < shown.length;
}

/** The sentences of the status line, the most pressing first. */
export function readStatus(): Notice[] {
  const { job, notice } = useStatus.getState();
  const { pausedUntil, isStorageFull } = useCreators.getState();
  const { saveFailure } = useScan.getState();
  const conditions = [
    ...say("warning", pausedUntil !== undefined && !useCreators.getState().halt && t("paused")),
    ...say("warning", isStorageFull && t("storageFull")),
    ...say("error", saveFailure && t("scanUnsaved", { cause: saveFailure })),
  ];
  if (job) return [...say("plain", describeJob(job)), ...(notice ? [notice] : []), ...conditions];
  const parts = [
    ...say("warning", describeRescan() ?? describeInterruption()),
    ...say("warning", describeWaiting()),
    ...say("plain", describeLastScan()),
    ...(notice ? [notice] : []),
    ...say("error", describeUnsent()),
    ...say("warning", describeScreen()),
    ...say(
      "warning",
      useScreen.getState().hasOtherCopy && t("otherCopy", { id: chrome.runtime.id }),
    ),
    ...conditions,
    ...say("plain", describeRange()),
    ...say("warning", hidesRows() && t("selectAllWarning")),
  ];
  return parts.length > 0 ? parts : say("plain", t("idleHint"));
}
