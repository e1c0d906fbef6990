import type { ReactNode } from "react";

import type { Facts } from "~lib/creators/facts";
import { rowFromFacts } from "~lib/creators/to-row";
import { latestCounts } from "~lib/portraits/parts";
import { PeriodSchema, RATE_NAMES, type Period } from "~lib/rates/types";
import { columnHeader } from "~lib/results/columns";
import type { UsableRow } from "~lib/results/row";
import { t } from "~lib/text";

import { Absent, PartFailure, ReadOn } from "./part-state";

const COUNT_NAMES = ["singleCount", "personalCount", "newA3"] as const;

export function RatesSection({ row, facts }: { row: UsableRow; facts: Facts }): ReactNode {
  const line = (label: string, cell: (period: Period) => ReactNode): ReactNode => (
    <tr key={label}>
      <th scope="row">{label}</th>
      {PeriodSchema.options.map((period) => (
        <td key={period}>{cell(period)}</td>
      ))}
    </tr>
  );
  return (
    <section aria-label={t("part_rates")}>
      <table className="plain">
        <thead>
          <tr>
            <th scope="col">
              <h3>{t("part_rates")}</h3>
            </th>
            {PeriodSchema.options.map((days) => (
              <th key={days} scope="col">
                {t("periodDays", { days })} <ReadOn facts={facts} part={`${days}`} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {RATE_NAMES.map((name) =>
            line(columnHeader(name), (period) => {
              const rate = rowFromFacts(row.creator.id, facts, period).rates[name];
              return rate ? <strong>{rate.text}</strong> : <Absent row={row} part={`${period}`} />;
            }),
          )}
          {COUNT_NAMES.map((name) =>
            line(
              columnHeader(name),
              (period) =>
                latestCounts(facts, period)?.value[name] ?? (
                  <Absent row={row} part={`counts${period}`} />
                ),
            ),
          )}
        </tbody>
      </table>
      <PartFailure row={row} parts={["30", "90"]} />
      <PartFailure row={row} parts={["counts30", "counts90"]} />
    </section>
  );
}
