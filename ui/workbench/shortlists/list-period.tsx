import type { ReactNode } from "react";

import { chooseListPeriod } from "~actions/workbench/edit-list";
import type { Shortlist } from "~lib/library/shortlist";
import { PeriodSchema } from "~lib/rates/types";
import { columnHeader } from "~lib/results/columns";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";

import { Select } from "../../controls/select";

const NAMES_SHOWN = 3;

export function ListPeriod({ list, isBusy }: { list: Shortlist; isBusy: boolean }): ReactNode {
  return (
    <Select
      label={columnHeader("window")}
      value={list.period}
      options={PeriodSchema.options.map((days) => [days, t("periodDays", { days })])}
      disabled={isBusy}
      onChange={(period) => void chooseListPeriod(list.id, period)}
    />
  );
}

/** Names the members for whom the site has not answered for the list's period. */
export function describeLackingRates({ rows }: RowSet): string | undefined {
  const lacking = rows.filter(({ rates }) => !rates.figures);
  if (!lacking[0]) return undefined;
  const names = lacking
    .slice(0, NAMES_SHOWN)
    .map(({ creator }) => creator.name || creator.key)
    .join("、");
  return t("membersLackRates", {
    count: lacking.length,
    days: lacking[0].period,
    names: lacking.length > NAMES_SHOWN ? t("namesAndMore", { names }) : names,
  });
}
