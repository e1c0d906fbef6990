import { useMemo, useState, type ComponentProps, type ReactNode } from "react";

import { downloadFilledSheet } from "~actions/workbench/look-up/fill-back";
import { chooseCreator, runLookUp, stopLookUp } from "~actions/workbench/look-up/run-look-up";
import { lookUpColumns } from "~lib/look-up/columns";
import { lackOf } from "~lib/look-up/lack";
import type { LookUpRow } from "~lib/look-up/look-up-row";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import type { OpenLookUp } from "~stores/workbench/look-up";
import { useTabs } from "~stores/workbench/tabs";

import type { StatusButton } from "../../results/status-line";
import type { Counts } from "../../results/status-text";
import { RowsView } from "../rows-view";
import { CreatorChooser } from "./creator-chooser";
import { ownColumnsFor } from "./own-columns";
import { describeLookUp } from "./status-text";

type ViewProps = ComponentProps<typeof RowsView>;

const NO_ROWS: LookUpRow[] = [];

function buttonsFor({
  head: { id },
  run,
  isStarted,
  unfinished,
  rows,
}: OpenLookUp): StatusButton[] {
  const resume = (): void => void runLookUp(id);
  if (run) return [[true, t("stop"), () => stopLookUp(id)]];
  return [
    [unfinished, t("continue"), resume, "primary"],
    [isStarted && !unfinished && rows.some(lackOf), t("retryFailed"), resume],
  ];
}

function FillBackButton({ open, disabled }: { open: OpenLookUp; disabled: boolean }): ReactNode {
  const tab = useTabs((state) => state.tab);
  const [isFilling, setFilling] = useState(false);
  const fill = async (): Promise<void> => {
    if (isFilling) return;
    setFilling(true);
    await downloadFilledSheet(open, tab);
    setFilling(false);
  };
  return (
    <button
      type="button"
      className="primary"
      disabled={disabled}
      aria-busy={isFilling}
      onClick={() => void fill()}
    >
      {t("fillBack")}
    </button>
  );
}

/**
 * A look-up's table, status and buttons, as the properties of the `RowsView` of either tab that
 * shows look-ups. `dialog` is the open chooser.
 */
export function useLookUpView(open: OpenLookUp | undefined): {
  view: Omit<ViewProps, "side">;
  dialog: ReactNode;
} {
  const [choosing, setChoosing] = useState<LookUpRow>();
  const { list, rows = NO_ROWS, unfinished, run } = open ?? {};
  const isFilling = run !== undefined;
  const title = open?.name || open?.head.label;
  const columns = useMemo(
    () => lookUpColumns(Boolean(list?.lines.some(({ quote }) => quote)), unfinished),
    [list, unfinished],
  );
  const ownColumns = useMemo(() => list && ownColumnsFor(list, setChoosing), [list]);
  const name = open?.name || open?.head.label.replace(/\.\w+$/, "");
  const set = useMemo<RowSet>(
    () => ({ rows, unfinished, isFilling, columns, name }),
    [rows, unfinished, isFilling, columns, name],
  );
  if (!open) return { view: { set }, dialog: null };

  const isBusy = isFilling || !open.isStarted;
  // A row that names nobody has not failed: no request was made for it.
  const failed = rows.filter(
    ({ rates, creator }) => rates.status === "failed" && !creator.problem,
  ).length;
  const view = {
    ...{ set, title, ownColumns, isBusy },
    caption: open.isStarted && t("periodDays", { days: open.head.period }),
    notices: describeLookUp(open),
    totals: (counts: Counts) => t("lookUpTotals", { ...counts, failed }),
    progress: run && run.done / (run.count || 1),
    buttons: buttonsFor(open),
    main: list?.fileName && <FillBackButton open={open} disabled={isBusy} />,
  };
  const match = choosing?.lookUp.match;
  const close = (): void => setChoosing(undefined);
  const dialog = choosing && match?.status === "uncertain" && (
    <CreatorChooser
      row={choosing}
      match={match}
      onClose={close}
      onChoose={(hit) => {
        close();
        void chooseCreator(open.head.id, choosing, hit);
      }}
    />
  );
  return { view, dialog };
}
