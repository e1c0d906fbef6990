import type { ReactNode } from "react";

import { columnHeader } from "~lib/results/columns";
import { RATE_NAMES } from "~lib/rates/types";
import type { SetColumn } from "~lib/results/row";
import { t } from "~lib/text";
import type { RowActions } from "~actions/row-actions";
import { useStatus } from "~stores/status";
import { changeCriteria, clearCriteria, type View } from "~stores/view";

import { DraftField } from "./draft-field";
import { SortSelect } from "./sort-select";
import { useView, useViewStore } from "./use-view";

const SORTS = [...RATE_NAMES, "cost"] as const;
const TIE_BREAKERS = ["cpm", "price", "followers"] as const;

function clear(view: View): void {
  clearCriteria(view);
  useStatus.setState({ notice: undefined });
}

export function FilterControls({
  actions,
  isBusy,
  setColumns,
}: {
  actions: RowActions;
  isBusy: boolean;
  setColumns?: SetColumn[];
}): ReactNode {
  const view = useViewStore();
  const { sort, tieBreak } = useView((state) => state.criteria);
  return (
    <div className="row">
      {RATE_NAMES.map((name) => (
        <DraftField
          key={name}
          name={name}
          label={t("threshold", { rate: columnHeader(name) })}
          unit="%"
          placeholder={t("thresholdPlaceholder")}
          onEnter={actions.apply}
        />
      ))}
      <button type="button" className="primary" disabled={isBusy} onClick={actions.apply}>
        {t("apply")}
      </button>
      <button type="button" disabled={isBusy} onClick={() => clear(view)}>
        {t("clear")}
      </button>
      <span className="spacer" />
      <SortSelect
        label={t("sort")}
        none={t("sortDefault")}
        columns={SORTS}
        setColumns={setColumns}
        value={sort}
        onChange={actions.sortBy}
      />
      <SortSelect
        label={t("tieBreak")}
        none={t("tieBreakNone")}
        columns={TIE_BREAKERS}
        value={tieBreak}
        onChange={(key) => changeCriteria(view, { tieBreak: key })}
      />
    </div>
  );
}
