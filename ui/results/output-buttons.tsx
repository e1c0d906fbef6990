import { useId, useMemo, type ReactNode } from "react";

import { usableRows, type Row, type RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import type { RowActions } from "~actions/row-actions";
import { rankingOf } from "~stores/ranking";
import { useStatus } from "~stores/status";
import { hasUnappliedDrafts, type View } from "~stores/view";

import { useDerived } from "../use-derived";
import { useViewStore } from "./use-view";

/** Unknown until the typed thresholds are applied. */
function readChosen(view: View, set: RowSet | undefined): Row[] | undefined {
  if (!set || useStatus.getState().job || hasUnappliedDrafts(view)) return undefined;
  return rankingOf(view, set).chosen;
}

export function OutputButtons({
  set,
  actions,
  isBusy,
  hasMain,
}: {
  /** Left out while it is not known what a press would take. */
  set: RowSet | undefined;
  actions: RowActions;
  isBusy: boolean;
  /** Whether 导出 Excel is the main button of the screen. */
  hasMain: boolean;
}): ReactNode {
  const view = useViewStore();
  const id = useId();
  const chosen = useDerived(() => readChosen(view, set));
  const batchSize = useMemo(() => chosen && usableRows(chosen).rows.length, [chosen]);
  const buttons: [string, () => void, number | undefined][] = [
    [t("export_csv"), () => actions.download("csv"), chosen?.length],
    [t("export_xlsx"), () => actions.download("xlsx"), chosen?.length],
    [t("submitBatch"), actions.submit, batchSize],
  ];
  // The count is a badge and a description, and no part of the names that users' scripts rely on.
  return buttons.map(([label, act, count], index) => (
    <button
      key={label}
      type="button"
      aria-label={label}
      aria-describedby={id + index}
      className={hasMain && label === t("export_xlsx") ? "primary" : undefined}
      data-count={count}
      disabled={isBusy}
      onClick={act}
    >
      <span>{label}</span>
      <span id={id + index} className="spoken">
        {count !== undefined && t("takesRows", { count })}
      </span>
    </button>
  ));
}
