import { useId, type ReactNode } from "react";

import { t } from "~lib/text";
import type { Actions } from "~actions/market/visit";
import { readCollection, readRanking } from "~stores/market/collection";
import { useScan } from "~stores/market/scan";
import { hasUnappliedDrafts } from "~stores/view";

import { useDerived } from "../use-derived";

/** Unknown until the range is gathered and the typed thresholds are applied. */
function countChosen(): number | undefined {
  if (useScan.getState().job || hasUnappliedDrafts()) return undefined;
  const { hasResults, isComplete, unfinished } = readCollection();
  const isKnown = hasResults && (isComplete || (unfinished && unfinished !== "reloaded"));
  return isKnown ? readRanking().chosen.length : undefined;
}

export function OutputButtons({
  actions,
  isBusy,
}: {
  actions: Actions;
  isBusy: boolean;
}): ReactNode {
  const id = useId();
  const count = useDerived(countChosen);
  const buttons: [string, () => void][] = [
    [t("export_csv"), () => actions.download("csv")],
    [t("export_xlsx"), () => actions.download("xlsx")],
    [t("submitBatch"), actions.submit],
  ];
  // The count is a badge and a description, and no part of the names that users' scripts rely on.
  return buttons.map(([label, act], index) => (
    <button
      key={label}
      type="button"
      aria-label={label}
      aria-describedby={id + index}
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
