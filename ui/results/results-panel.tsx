import { useMemo, useState, type ReactNode } from "react";

import { RATE_NAMES } from "~lib/rates/types";
import type { RowSet } from "~lib/results/row";
import { identifyRows } from "~lib/results/row-identity";
import type { PriceOf } from "~lib/results/total-price";
import { t } from "~lib/text";
import { useCharts } from "~stores/charts";
import { rankingOf } from "~stores/ranking";

import { useDerived } from "../use-derived";
import { BucketChart } from "./bucket-chart";
import type { OwnColumn } from "./column-defs";
import { RankingTable, type Presence } from "./ranking-table";
import { TableTools } from "./table-tools";
import { useHeldRows } from "./use-held-rows";
import { useView, useViewStore } from "./use-view";

interface Props {
  set: RowSet;
  /** More buttons above the table. */
  tools?: ReactNode;
  /** For the total of the ticked rows, if not their 21-60s price. */
  priceOf?: PriceOf;
  ownColumns?: OwnColumn[];
}

/** The charts, the table and its tools. It takes the height that is left. */
export function ResultsPanel({ set, tools, priceOf, ownColumns }: Props): ReactNode {
  const view = useViewStore();
  const { rows, isFilling = false } = set;
  const { matching } = useDerived(() => rankingOf(view, set));
  const listing = useView((state) => JSON.stringify([state.criteria, state.excludesSubmitted]));
  const hasCharts = useCharts((charts) => charts.areShown);
  const [presence, setPresence] = useState<Presence>();
  const identify = useMemo(() => identifyRows(rows), [rows]);
  const shown = useHeldRows(matching, identify, listing, presence, isFilling);
  return (
    <div className="results">
      {hasCharts && (
        <div className="charts">
          {RATE_NAMES.map((name) => (
            <BucketChart key={name} rows={rows} name={name} />
          ))}
        </div>
      )}
      <TableTools set={set} priceOf={priceOf} isHeld={shown !== matching}>
        {tools}
      </TableTools>
      <RankingTable
        rows={shown}
        onPresence={setPresence}
        {...{ set, identify, listing, ownColumns }}
      />
      <p className="muted footnote">{t("costFormula")}</p>
    </div>
  );
}
