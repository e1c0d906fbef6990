import { useEffect, useMemo, type ReactNode } from "react";

import { downloadFilledSheet } from "~actions/workbench/fill-back";
import { keepLookUp } from "~actions/workbench/keep-look-up";
import { runLookUp, stopLookUp } from "~actions/workbench/run-look-up";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { useLookUp, type Shown } from "~stores/workbench/look-up";

import type { OwnColumn } from "../../results/column-defs";
import { EmptyState } from "../empty-state";
import { RowsView } from "../rows-view";
import { ListInput } from "./list-input";
import { describeLookUp } from "./status-text";

/** Beside Xingtu's name, so that an id that belongs to somebody else stands out. */
function givenColumn({ lookUp, list }: Shown): OwnColumn[] {
  if (!list?.fileName) return [];
  const isSeveral = list.choices.filter((column) => column !== undefined).length > 1;
  const cell: OwnColumn["cell"] = ({ creator }) => {
    const line = lookUp.lineOf(creator);
    if (!line) return null;
    const sheet = isSeveral ? `${list.book.sheets[line.sheet]?.name} ` : "";
    const place = sheet + t("lookUpRow", { row: line.row + 1 });
    return (
      <span title={`${place} ${line.text}`}>
        <span className="muted">{place}</span> {line.name ?? line.text}
      </span>
    );
  };
  return [{ id: "given", header: t("lookUpGiven"), width: 210, cell }];
}

export function LookUpTab(): ReactNode {
  useEffect(keepLookUp, []);
  const state = useLookUp();
  const { shown, rows, run, isStarted, isReading, unfinished } = state;
  const isFilling = run !== undefined;
  const set = useMemo<RowSet>(
    () => ({ rows, unfinished, isFilling }),
    [rows, unfinished, isFilling],
  );
  const ownColumns = useMemo(() => shown && givenColumn(shown), [shown]);
  const isBusy = isFilling || !isStarted || isReading;
  const isIdle = !run && !isReading;
  const carryOn = (): void => void runLookUp();
  return (
    <RowsView
      side={<ListInput />}
      {...{ set, isBusy, ownColumns }}
      notices={describeLookUp(state)}
      progress={run && run.done / (shown?.lookUp.ids.length || 1)}
      buttons={[
        [run, t("stop"), stopLookUp],
        [isIdle && unfinished, t("carryOn"), carryOn, "primary"],
        [isIdle && !unfinished && shown?.lookUp.hasFailures(), t("retryFailed"), carryOn],
      ]}
      title={shown?.label}
      caption={shown && isStarted && t("periodDays", { days: shown.lookUp.period })}
      main={
        shown?.list?.fileName && (
          <button type="button" className="primary" disabled={isBusy} onClick={downloadFilledSheet}>
            {t("fillBack")}
          </button>
        )
      }
      empty={
        rows.length === 0 && (
          <EmptyState title={t("lookUpEmptyTitle")}>
            <p>{t("lookUpEmptyText")}</p>
          </EmptyState>
        )
      }
    />
  );
}
