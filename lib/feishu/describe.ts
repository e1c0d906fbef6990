import { t } from "~lib/text";

import { FIELD_TYPES, type FeishuProblem, type Misfit, type Progress } from "./types";

const TYPE_NAMES = Object.keys(FIELD_TYPES) as (keyof typeof FIELD_TYPES)[];

function typeName(type: number): string {
  return t(`feishuType_${TYPE_NAMES.find((name) => FIELD_TYPES[name] === type) ?? "other"}`);
}

function describeMisfit({ name, found, wanted }: Misfit): string {
  return t("feishuMisfit", { name, found: typeName(found), wanted: typeName(wanted) });
}

function describeCause({ code, detail = "", misfits }: FeishuProblem): string {
  return t(`feishu_${code}`, { detail: misfits?.map(describeMisfit).join("") ?? detail });
}

export type Tally = Record<"added" | "updated" | "unchanged" | "left", number>;

/** A creator who was in the table at the start counts as updated once their row is up to date. */
export function tally({ atStart, now }: Progress, total: number): Tally {
  const left = now.toAdd + now.toUpdate;
  const added = Math.min(Math.max(0, atStart.toAdd - now.toAdd), total - left);
  const unchanged = total - atStart.toAdd - atStart.toUpdate;
  return { added, updated: total - left - added, unchanged, left };
}

export function describeSuccess(progress: Progress, total: number): string {
  const { tableName, repeated } = progress;
  const counts = tally(progress, total);
  return [
    t("feishuSent", { ...counts, tableName }),
    counts.unchanged > 0 ? t("feishuUnchanged", counts) : "",
    repeated > 0 ? t("feishuRepeated", { repeated }) : "",
  ].join("");
}

/** That it is unfinished, the cause, and how far it got. */
export function describeFailure(
  problem: FeishuProblem,
  progress: Progress | undefined,
  total: number,
): string {
  const howFar = progress ? t("feishuHowFar", tally(progress, total)) : "";
  return t("feishuNotSent") + describeCause(problem) + howFar;
}
