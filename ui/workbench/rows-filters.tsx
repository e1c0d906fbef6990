import { useState, type ReactNode } from "react";

import type { RowActions } from "~actions/row-actions";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { isNarrowed } from "~stores/narrowing";
import { useStatus } from "~stores/status";

import { FilterControls } from "../results/filter-controls";
import { NarrowingControls } from "../results/narrowing-controls";
import { useView, useViewStore } from "../results/use-view";
import { useDerived } from "../use-derived";

interface Props {
  set: RowSet;
  actions: RowActions;
  /** The limits stand behind 筛选条件. */
  canFold?: boolean;
}

export function RowsFilters({ set, actions, canFold }: Props): ReactNode {
  const view = useViewStore();
  const hasJob = useStatus((status) => status.job !== undefined);
  const isInForce = useDerived(() => isNarrowed(view));
  // A limit that cannot be read blocks the exports, so its message must be seen.
  const hasProblem = useView(({ problems }) => Object.values(problems).includes("notAnAmount"));
  const [isOpened, setOpened] = useState(isInForce);
  const isOpen = !canFold || isOpened || hasProblem;
  return (
    <div className="filters">
      <div className="row">
        <FilterControls actions={actions} isBusy={hasJob} setColumns={set.columns} />
        <span className="spacer" />
        {canFold && (
          <button
            type="button"
            className={isInForce ? "quiet in-force" : "quiet"}
            title={isInForce ? t("filtersInForce") : undefined}
            aria-expanded={isOpen}
            onClick={() => setOpened(!isOpen)}
          >
            {t("filters")}
          </button>
        )}
      </div>
      {isOpen && (
        <div className="row narrowing">
          <NarrowingControls />
        </div>
      )}
    </div>
  );
}
