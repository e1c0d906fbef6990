import type { ReactNode } from "react";

import type { Facts } from "~lib/creators/facts";
import { rowFromFacts } from "~lib/creators/to-row";
import { columnHeader, COLUMNS } from "~lib/results/columns";
import type { UsableRow } from "~lib/results/row";
import { t } from "~lib/text";

import { drawCell } from "../../results/cells";
import { Absent, PartFailure, ReadOn } from "./part-state";

const PRICES = ["shortPrice", "price", "longPrice"] as const;
/** No request of the card brings these, so they show only where they are known. */
const OTHERS = ["expectedPlays", "cpm"] as const;

export function PricesSection({ row, facts }: { row: UsableRow; facts: Facts }): ReactNode {
  const latest = rowFromFacts(row.creator.id, facts, row.period);
  const has = (id: keyof typeof COLUMNS): boolean => COLUMNS[id].value(latest) !== undefined;
  return (
    <section aria-label={t("part_prices")}>
      <header>
        <h3>{t("part_prices")}</h3>
        <ReadOn facts={facts} part="prices" />
      </header>
      <dl className="card-prices">
        {[...PRICES, ...OTHERS.filter(has)].map((id) => (
          <div key={id}>
            <dt>{columnHeader(id)}</dt>
            <dd>{has(id) ? drawCell(id, latest) : <Absent row={row} part="prices" />}</dd>
          </div>
        ))}
      </dl>
      <PartFailure row={row} parts={["prices"]} />
    </section>
  );
}
