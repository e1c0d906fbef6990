import { continuePortraits, stopPortraits } from "~actions/workbench/portraits/fetch-portraits";
import { t } from "~lib/text";
import { useStatus } from "~stores/status";
import { usePortraits, type PortraitsJob } from "~stores/workbench/portraits";

import type { StatusButton } from "../../results/status-line";
import type { StatusProps } from "../rows-status";
import { describeJob } from "./describe-job";

/** Adds what there is to say of 获取画像 to a tab's own status line. */
export function useJobStatus(job: PortraitsJob | undefined, own: StatusProps): StatusProps {
  const facts = usePortraits((portraits) => portraits.facts);
  const parts = usePortraits((portraits) => portraits.parts);
  const hasLaterNews = useStatus(({ notice }) => notice !== undefined);
  if (!job) return own;
  const { progress, unfinished, rows } = job;
  const notices = describeJob(job, facts, parts).filter(
    ({ tone }) => progress ?? (!hasLaterNews || tone === "warning"),
  );
  const button: StatusButton = progress
    ? [true, t("stop"), stopPortraits]
    : [unfinished, t("carryOn"), () => void continuePortraits()];
  // Two buttons of one name could not be told apart, and the tab's own work comes first.
  const isTaken = own.buttons?.some(([isShown, label]) => isShown && label === button[1]);
  return {
    ...own,
    notices: [...notices, ...(own.notices ?? [])],
    buttons: [...(own.buttons ?? []), ...(isTaken ? [] : [button])],
    progress: own.progress ?? (progress && progress.done / rows.length),
  };
}
