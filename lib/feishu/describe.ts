import { t } from "~lib/text";

import type { FeishuProblem, Findings, Progress } from "./types";

export type Tally = Record<"added" | "updated" | "unchanged" | "left", number>;

/** Only a creator whose row needed a write counts as updated, once it has been made. */
export function tally({ atStart, now }: Progress, total: number): Tally {
  const left = now.toAdd + now.toUpdate;
  const added = Math.min(Math.max(0, atStart.toAdd - now.toAdd), total - left);
  const updated = Math.min(Math.max(0, atStart.toUpdate - now.toUpdate), total - left - added);
  return { added, updated, unchanged: total - left - added - updated, left };
}

export function listNames(names: string[]): string {
  return names.join("、");
}

function describeFindings({ repeated, newer, kept, skipped }: Findings): string[] {
  const count = Object.values(kept).reduce((sum, cells) => sum + cells, 0);
  return [
    count > 0 ? t("feishuKept", { count, names: listNames(Object.keys(kept)) }) : "",
    newer > 0 ? t("feishuNewer", { count: newer }) : "",
    skipped.length > 0 ? t("feishuSkipped", { names: listNames(skipped) }) : "",
    repeated > 0 ? t("feishuRepeated", { repeated }) : "",
  ];
}

export function describeSuccess(progress: Progress, total: number): string {
  const counts = tally(progress, total);
  return [
    t("feishuSent", { ...counts, tableName: progress.tableName }),
    counts.unchanged > 0 ? t("feishuUnchanged", counts) : "",
    ...describeFindings(progress),
  ].join("");
}

/** That it is unfinished, the cause, and how far it got. */
export function describeFailure(
  problem: FeishuProblem,
  progress: Progress | undefined,
  total: number,
): string {
  const howFar = progress ? t("feishuHowFar", tally(progress, total)) : "";
  return (
    t("feishuNotSent") + t(`feishu_${problem.code}`, { detail: problem.detail ?? "" }) + howFar
  );
}
