import type { ReactNode } from "react";

import { RANGE_NAMES } from "~lib/preferences";
import { PeriodSchema } from "~lib/rates/types";
import { t } from "~lib/text";
import type { Actions } from "~actions/market/session";
import { readCollection, showsTable } from "~stores/market/collection";
import { useMarketView } from "~stores/market/view";

import { Select } from "../controls/select";
import { useDerived } from "../use-derived";
import { DraftField } from "../results/draft-field";

const MODES = ["page", "all"] as const;

export function RangeControls({
  actions,
  isBusy,
}: {
  actions: Actions;
  isBusy: boolean;
}): ReactNode {
  const range = useMarketView((view) => view.range);
  const period = useMarketView((view) => view.period);
  const hasResults = useDerived(() => readCollection().hasResults);
  const shownMode = useDerived(showsTable) ? "all" : "page";
  return (
    <>
      <Select
        label={t("range")}
        value={range}
        disabled={isBusy}
        options={RANGE_NAMES.map((name) => [name, t(`range_${name}`)])}
        onChange={(chosen) => useMarketView.setState({ range: chosen })}
      />
      {range === "custom" && (
        <DraftField name="pages" label={t("pageCount")} onEnter={actions.apply} />
      )}
      <Select
        label={t("period")}
        value={period}
        disabled={isBusy}
        options={PeriodSchema.options.map((days) => [days, t("periodDays", { days })])}
        onChange={(chosen) => useMarketView.setState({ period: chosen })}
      />
      {hasResults && (
        <div className="switch" role="group" aria-label={t("view")}>
          {MODES.map((mode) => (
            <button
              key={mode}
              type="button"
              aria-pressed={mode === shownMode}
              onClick={() => useMarketView.setState({ mode })}
            >
              {t(`view_${mode}`)}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
