import type { ReactNode } from "react";

import { groupDigits } from "~lib/results/readable";
import type { RowSet } from "~lib/results/row";
import { totalPrice, type PriceOf } from "~lib/results/total-price";
import { t } from "~lib/text";
import { rankingOf, type Ranking } from "~stores/ranking";
import { clearTicks } from "~stores/view";

import { useDerived } from "../use-derived";
import { AddToShortlist } from "./add-to-shortlist";
import { NameSearch } from "./name-search";
import { TableOptions } from "./table-options";
import { useView, useViewStore } from "./use-view";

function describeTicked({ chosen, hiddenTicks }: Ranking, priceOf?: PriceOf): string {
  const which = t(hiddenTicks > 0 ? "ticksShown" : "ticksAll");
  const { creators: count, yuan, withoutPrice } = totalPrice(chosen, priceOf);
  if (withoutPrice === count) return t("tickedWithoutPrice", { which, count });
  const lack = withoutPrice > 0 ? t("lackingPrice", { count: withoutPrice }) : "";
  return t("tickedTotal", { which, count, price: groupDigits(yuan) }) + lack;
}

interface Props {
  set: RowSet;
  priceOf?: PriceOf;
  /** The rows stand out of order, because the user is on them. */
  isHeld: boolean;
  children: ReactNode;
}

/** The line above the table: how many rows there are, and what can be done with them. */
export function TableTools({ set, priceOf, isHeld, children }: Props): ReactNode {
  const view = useViewStore();
  const ranking = useDerived(() => rankingOf(view, set));
  const { matching, chosen } = ranking;
  const hasTicks = useView((state) => state.ticks.size > 0);
  return (
    <div className="row tools">
      <NameSearch hasNotes={set.extraColumn === "note"} />
      <p className="count">
        <span className="muted">{t("tableCount", { count: matching.length })}</span>{" "}
        {hasTicks && chosen.length > 0 && <strong>{describeTicked(ranking, priceOf)}</strong>}{" "}
        <span className="warning">
          {set.isFilling && t("notFinal")}
          {isHeld && t("rowsHeld")}
        </span>
      </p>
      {hasTicks && (
        <button type="button" className="quiet" onClick={() => clearTicks(view)}>
          {t("untick")}
        </button>
      )}
      <span className="spacer" />
      {children}
      <AddToShortlist set={set} />
      <TableOptions />
    </div>
  );
}
