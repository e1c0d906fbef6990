import { MAX_PORTRAITS, portraitPartsOf } from "~actions/workbench/portraits/fetch-portraits";
import type { FactsById } from "~lib/portraits/columns";
import { partReadAt } from "~lib/portraits/parts";
import { t } from "~lib/text";
import type { Notice } from "~stores/status";
import {
  partStateOf,
  type PartState,
  type PartStates,
  type PortraitsJob,
} from "~stores/workbench/portraits";

import { adviceOn } from "../../results/advice";
import { duration, say } from "../../results/status-text";
import { partName } from "./part-state";

/** One sentence for each part that failed for somebody. */
function describeFailures({ rows, unfinished }: PortraitsJob, parts: PartStates): string {
  const failed = new Map<string, { count: number; cause: Exclude<PartState, "loading"> }>();
  for (const row of rows) {
    for (const part of portraitPartsOf(row)) {
      const state = partStateOf(parts, row.creator.id, part);
      if (!state || state === "loading") continue;
      const count = (failed.get(partName(part))?.count ?? 0) + 1;
      failed.set(partName(part), { count, cause: state });
    }
  }
  return [...failed]
    .map(([part, { count, cause }]) =>
      cause === unfinished?.cause
        ? t("portraitsLacking", { part, count })
        : t("portraitsLackingBecause", { part, count, cause: t(`cause_${cause}`) }),
    )
    .join("");
}

export function describeJob(job: PortraitsJob, facts: FactsById, parts: PartStates): Notice[] {
  const { rows, leftOut, progress, unfinished } = job;
  const cut = say(
    "warning",
    leftOut > 0 && t("portraitsCut", { most: MAX_PORTRAITS, count: leftOut }),
  );
  if (progress) {
    const { done, secondsLeft, isPaused } = progress;
    const running = t("portraitsRunning", {
      done,
      total: rows.length,
      time: duration(secondsLeft),
    });
    return [...say("plain", running), ...say("warning", isPaused && t("paused")), ...cut];
  }

  const failures = say("warning", describeFailures(job, parts));
  if (unfinished) {
    const { cause, count } = unfinished;
    const text = t("portraitsUnfinished", { cause: t(`cause_${cause}`), count });
    // After a halt every part that was waiting has failed, which is no news.
    const isHalt = ["captcha", "login", "throttled"].includes(cause);
    return [...say("warning", text + adviceOn(cause)), ...(isHalt ? [] : failures), ...cut];
  }
  const answered = rows.filter(({ creator }) => !partStateOf(parts, creator.id, "viewers"));
  const { length: count } = answered.filter(({ creator }) =>
    partReadAt(facts.get(creator.id) ?? {}, "viewers"),
  );
  const empty = answered.length - count;
  return [
    ...say("success", count > 0 && t("portraitsDone", { count })),
    ...say("plain", empty > 0 && t("portraitsEmpty", { count: empty })),
    ...failures,
    ...cut,
  ];
}
