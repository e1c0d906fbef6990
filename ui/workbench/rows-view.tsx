import type { ComponentProps, ReactNode } from "react";

import { actionsOn } from "~actions/row-actions";
import { useBatch } from "~stores/batch";
import { useStatus } from "~stores/status";

import { FeishuButton } from "../feishu/feishu-button";
import { BatchDialog } from "../results/batch-dialog";
import { CopyButtons } from "../results/copy-buttons";
import { MoreControls } from "../results/more-controls";
import { OutputButtons } from "../results/output-buttons";
import { ResultsPanel } from "../results/results-panel";
import { useViewStore } from "../results/use-view";
import { PickByBudget, type PickProps } from "./pick-by-budget";
import { PortraitTools } from "./portraits/portrait-tools";
import { PortraitsDialog } from "./portraits/portraits-dialog";
import { StatusWithJob } from "./portraits/status-with-job";
import { usePortraitRows } from "./portraits/use-portrait-rows";
import { RowsFilters } from "./rows-filters";
import type { StatusProps } from "./rows-status";

interface Props extends ComponentProps<typeof ResultsPanel>, StatusProps {
  /** The tab's own panel, left of the table. */
  side: ReactNode;
  /** What the rows are. A file is named after it, unless the set has a name. */
  title?: string;
  caption?: ReactNode;
  /** The screen's main button, if that is not 导出 Excel. */
  main?: ReactNode;
  /** Rarely used buttons, behind 更多. */
  more?: ReactNode;
  foldsFilters?: boolean;
  picking?: Omit<PickProps, "set">;
  /** Drawn in place of the filters and the table. The status line stays. */
  empty?: ReactNode;
  /** The caller's own work is running, so the rows cannot be exported or sent yet. */
  isBusy?: boolean;
}

/** The frame of each of the workbench's tabs: its own panel, then outputs, filters, status and table. */
export function RowsView(props: Props): ReactNode {
  const { side, title, caption, main, more, empty, priceOf } = props;
  const { set, ownColumns, isFetching } = usePortraitRows(props.set, props.ownColumns);
  const view = useViewStore();
  const isSending = useStatus((state) => state.job !== undefined);
  const isBusy = isSending || Boolean(props.isBusy) || isFetching;
  const draft = useBatch((batch) => batch.draft);
  const named = { ...set, name: set.name ?? title };
  const actions = actionsOn(view, named);
  const tools = (
    <>
      <PortraitTools set={set} isBusy={isBusy} />
      {props.tools}
      <PickByBudget set={set} {...props.picking} />
    </>
  );
  return (
    <div className="rows-view">
      <div className="side">{side}</div>
      <div className="rows">
        {!empty && (
          <div className="row heading">
            <div className="spacer">
              <h2 title={title}>{title}</h2>
              <span className="muted">{caption}</span>
            </div>
            <CopyButtons set={set} />
            <OutputButtons set={set} actions={actions} isBusy={isBusy} hasMain={!main} />
            <FeishuButton set={named} disabled={isBusy} />
            {main}
            <MoreControls>{more}</MoreControls>
          </div>
        )}
        {!empty && <RowsFilters set={set} actions={actions} canFold={props.foldsFilters} />}
        <StatusWithJob {...props} set={empty ? undefined : set} />
        {empty || <ResultsPanel {...{ set, tools, priceOf, ownColumns }} />}
      </div>
      <PortraitsDialog />
      {draft && <BatchDialog draft={draft} />}
    </div>
  );
}
