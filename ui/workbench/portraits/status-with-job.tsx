import { useMemo, type ComponentProps, type ReactNode } from "react";

import { continuePortraits, stopPortraits } from "~actions/workbench/portraits/fetch-portraits";
import { t } from "~lib/text";
import { useStatus } from "~stores/status";
import { usePortraits } from "~stores/workbench/portraits";
import { useTabs } from "~stores/workbench/tabs";

import type { StatusButton } from "../../results/status-line";
import { RowsStatus } from "../rows-status";
import { describeJob } from "./describe-job";

/** Adds what there is to say of 获取画像 to a tab's own status line. */
export function StatusWithJob(own: ComponentProps<typeof RowsStatus>): ReactNode {
  const { job, facts, parts } = usePortraits();
  const tab = useTabs((tabs) => tabs.tab);
  const [asked, shown] = [job?.rows, own.set?.rows];
  const isOfTheseRows = useMemo(() => {
    const ids = new Set<string | undefined>(asked?.map(({ creator }) => creator.id));
    return ids.size > 0 && shown?.some(({ creator }) => ids.has(creator.id));
  }, [asked, shown]);
  const hasLaterNews = useStatus(({ notice }) => notice !== undefined);
  if (job?.tab !== tab || !(job.progress ?? isOfTheseRows)) return <RowsStatus {...own} />;
  const { progress, unfinished, rows } = job;
  const notices = describeJob(job, facts, parts).filter(
    ({ tone }) => progress ?? (!hasLaterNews || tone === "warning"),
  );
  const button: StatusButton = progress
    ? [true, t("stop"), stopPortraits]
    : [unfinished, t("continue"), () => void continuePortraits()];
  // Two buttons of one name could not be told apart, and the tab's own work comes first.
  const isTaken = own.buttons?.some(([isShown, label]) => isShown && label === button[1]);
  return (
    <RowsStatus
      {...own}
      notices={[...notices, ...(own.notices ?? [])]}
      buttons={[...(own.buttons ?? []), ...(isTaken ? [] : [button])]}
      progress={own.progress ?? (progress && progress.done / rows.length)}
    />
  );
}
