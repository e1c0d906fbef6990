import type { ReactNode } from "react";

import { columnHeader } from "~lib/results/columns";
import { RATE_NAMES } from "~lib/rates/types";
import { t } from "~lib/text";
import type { RowActions } from "~actions/row-actions";
import { useStatus } from "~stores/status";
import { changeCriteria, clearCriteria, useView } from "~stores/view";

import { DraftField } from "./draft-field";
import { SortSelect } from "./sort-select";

const SORTS = [...RATE_NAMES, "cost"] as const;
const TIE_BREAKERS = ["cpm", "price", "followers"] as const;

function clear(): void {
  clearCriteria();
  useStatus.setState({ notice: undefined });
}

export function FilterControls({
  actions,
  isBusy,
}: {
  actions: RowActions;
  isBusy: boolean;
}): ReactNode {
  const { sort, tieBreak } = useView((view) => view.criteria);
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
      <button type="button" disabled={isBusy} onClick={clear}>
        {t("clear")}
      </button>
      <span className="spacer" />
      <SortSelect
        label={t("sort")}
        none={t("sortDefault")}
        columns={SORTS}
        value={sort}
        onChange={actions.sortBy}
      />
      <SortSelect
        label={t("tieBreak")}
        none={t("tieBreakNone")}
        columns={TIE_BREAKERS}
        value={tieBreak}
        onChange={(key) => changeCriteria({ tieBreak: key })}
      />
    </div>
  );
}
