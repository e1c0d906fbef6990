import { t } from "~lib/text";
import type { Notice } from "~stores/status";
import type { ChangeCounts } from "~stores/workbench/plan";
import type { Refresh } from "~stores/workbench/shortlist";

import { adviceOn } from "../../results/advice";
import { duration, say } from "../../results/status-text";

export function describeRefresh(refresh: Refresh): Notice[] {
  const { scope, total, waiting, lacking, secondsLeft, isPaused, endedBy } = refresh;
  if (!endedBy) {
    const time = secondsLeft ? t("refreshTimeLeft", { time: duration(secondsLeft) }) : "";
    return [
      ...say("plain", t("refreshRunning", { done: total - waiting.size, total }) + time),
      ...say("warning", isPaused && t("paused")),
    ];
  }
  const [cause, advice] =
    endedBy === "notStored"
      ? [t("refreshNotStored"), refresh.saveFailure ?? ""]
      : [t(`cause_${endedBy}`), adviceOn(endedBy)];
  return [
    ...say("warning", t("refreshUnfinished", { cause, count: waiting.size }) + advice),
    ...say("warning", lacking > 0 && t(`refreshLacking_${scope}`, { count: lacking })),
  ];
}

export function describeChangeCounts({ changed, worse }: ChangeCounts): Notice[] {
  if (worse > 0) return say("warning", t("changedSomeWorse", { count: changed, worse }));
  return say("plain", changed > 0 && t("changedForBetter", { count: changed }));
}
