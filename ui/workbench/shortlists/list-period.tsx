import type { ReactNode } from "react";

import { chooseListPeriod } from "~actions/workbench/edit-list";
import type { Shortlist } from "~lib/library/shortlist";
import { PeriodSchema } from "~lib/rates/types";
import { columnHeader } from "~lib/results/columns";
import { t } from "~lib/text";

import { Select } from "../../controls/select";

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
