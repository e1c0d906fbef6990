import type { ReactNode } from "react";

import { columnHeader } from "~lib/results/columns";
import { RATE_NAMES } from "~lib/rates/types";
import type { SetColumn } from "~lib/results/row";
import { t } from "~lib/text";
import type { RowActions } from "~actions/row-actions";
import { useStatus } from "~stores/status";
import { clearCriteria, hasUnappliedDrafts, type View } from "~stores/view";

import { useDerived } from "../use-derived";
import { DraftField } from "./draft-field";
import { SortSelect } from "./sort-select";
import { useView, useViewStore } from "./use-view";

const SORTS = [...RATE_NAMES, "cost"] as const;

function clear(view: View): void {
  clearCriteria(view);
  useStatus.setState({ notice: undefined });
}

interface Props {
  actions: RowActions;
  isBusy: boolean;
  setColumns?: SetColumn[];
}

export function FilterControls({ actions, isBusy, setColumns }: Props): ReactNode {
  const view = useViewStore();
  const sort = useView((state) => state.criteria.sort);
  const isPending = useDerived(() => hasUnappliedDrafts(view));
  return (
    <>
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
      <button
        type="button"
        className={isPending ? "pending" : undefined}
        disabled={isBusy}
        onClick={actions.apply}
      >
        {t("apply")}
      </button>
      <button type="button" className="quiet" disabled={isBusy} onClick={() => clear(view)}>
        {t("clear")}
      </button>
      <span className="divider" />
      <SortSelect
        label={t("sort")}
        none={t("sortDefault")}
        columns={SORTS}
        setColumns={setColumns}
        value={sort}
        onChange={actions.sortBy}
      />
    </>
  );
}
