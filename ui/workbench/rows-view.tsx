import { useEffect, useReducer, useState, type ComponentProps, type ReactNode } from "react";

import { actionsOn } from "~actions/row-actions";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { useBatch } from "~stores/batch";
import { subscribeToStores } from "~stores/create-store";
import { useStatus, type Notice } from "~stores/status";
import { useTabs } from "~stores/workbench/tabs";

import { FeishuButton } from "../feishu/feishu-button";
import { BatchDialog } from "../results/batch-dialog";
import { FilterControls } from "../results/filter-controls";
import { OutputButtons } from "../results/output-buttons";
import { ResultsPanel } from "../results/results-panel";
import { StatusLine, type StatusButton } from "../results/status-line";
import { describeTotals, describeUnsent, say } from "../results/status-text";
import { useViewStore } from "../results/use-view";

interface StatusProps {
  set: RowSet | undefined;
  /** Said before the totals. A set that is unfinished must be called so here. */
  notices?: Notice[];
  buttons?: StatusButton[];
  progress?: number;
}

function Status({ set, notices = [], buttons, progress }: StatusProps): ReactNode {
  const view = useViewStore();
  // The text depends on nearly every store.
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => subscribeToStores(redraw), []);
  const { job, notice } = useStatus.getState();
  const all = [
    ...(notice ? [notice] : []),
    ...say("plain", job?.phase === "sending" && t("job_sending")),
    ...say("error", !job && describeUnsent()),
    ...notices,
    ...say("plain", set && describeTotals(view, set)),
  ];
  return <StatusLine notices={all} buttons={buttons} progress={progress} />;
}

/** A look-up's input takes the charts' room, so there they start folded. */
function useFoldedCharts(): [isFolded: boolean, toggle: () => void] {
  const isLookUp = useTabs(({ tab }) => tab === "lookUp");
  const key = isLookUp ? "lookUpChartsFolded.1" : "chartsFolded.1";
  const [isFolded, setFolded] = useState(
    () => (localStorage.getItem(key) ?? String(isLookUp)) === "true",
  );
  const toggle = (): void => {
    setFolded(!isFolded);
    localStorage.setItem(key, String(!isFolded));
  };
  return [isFolded, toggle];
}

type Props = ComponentProps<typeof ResultsPanel> &
  Omit<StatusProps, "set"> & {
    /** Drawn in place of the filters and the table. The status line stays. */
    empty?: ReactNode;
    /** The caller's own work is running, so the rows cannot be exported or sent yet. */
    isBusy?: boolean;
    /** Stands before the output buttons. */
    heading?: ReactNode;
    /** More output buttons. */
    outputs?: ReactNode;
  };

/** Thresholds, sort, outputs, status line and table: the same in each of the workbench's tabs. */
export function RowsView(props: Props): ReactNode {
  const view = useViewStore();
  const { empty, heading, outputs, notices, buttons, progress, isBusy: isAtWork, ...panel } = props;
  const { set } = panel;
  const hasJob = useStatus((status) => status.job !== undefined);
  const isBusy = hasJob || Boolean(isAtWork);
  const draft = useBatch((batch) => batch.draft);
  const actions = actionsOn(view, set);
  const [isFolded, toggleCharts] = useFoldedCharts();
  const tools = (
    <>
      <button type="button" className="quiet" onClick={toggleCharts}>
        {t(isFolded ? "chartsUnfold" : "chartsFold")}
      </button>
      {panel.tools}
    </>
  );
  return (
    <div className={isFolded ? "rows-view folded" : "rows-view"}>
      {!empty && (
        <div className="row heading">
          <div className="spacer">{heading}</div>
          <OutputButtons set={set} actions={actions} isBusy={isBusy} />
          <FeishuButton set={set} disabled={isBusy} />
          {outputs}
        </div>
      )}
      <div className={empty ? "toolbar bare" : "toolbar"}>
        {!empty && <FilterControls actions={actions} isBusy={hasJob} setColumns={set.columns} />}
        <Status set={empty ? undefined : set} {...{ notices, buttons, progress }} />
      </div>
      {empty || <ResultsPanel {...panel} tools={tools} />}
      {draft && <BatchDialog draft={draft} />}
    </div>
  );
}
