import { logError } from "~lib/errors/log";
import { describeSearches } from "~lib/plan/describe";
import { formatMoney } from "~lib/plan/money";
import { pickRows, type Pick, type PickLimits } from "~lib/plan/pick/pick-rows";
import { addUp } from "~lib/plan/sums";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";
import { rankingOf } from "~stores/ranking";
import { notify } from "~stores/status";
import type { View } from "~stores/view";

function describeGaps({ unweighed, provenShare }: Pick): string {
  const percent = Math.floor((provenShare ?? 0) * 1000) / 10;
  return (
    (unweighed > 0 ? t("pickUnweighed", { count: unweighed }) : "") +
    (provenShare === undefined ? "" : t("pickUnproven", { percent }))
  );
}

/** Replaces the ticks. Gives the reason where it has ticked nobody. */
export async function pickByBudget(
  view: View,
  set: RowSet,
  limits: PickLimits,
  signal: AbortSignal,
): Promise<string | undefined> {
  let pick: Pick;
  try {
    pick = await pickRows(rankingOf(view, set).matching, limits, signal);
  } catch (error) {
    if (!signal.aborted) logError("picking by budget", error);
    return t("pickFailed");
  }
  const { count, spending, searches } = addUp(pick.rows, limits.feePercent);
  if (!spending || !searches) return t("pickNobody") + describeGaps(pick);

  const ticks = new Set(pick.rows.map(({ creator }) => creator.key));
  view.setState({ ticks, pickedFor: limits.budget });
  const text = t("picked", {
    count,
    payable: formatMoney(spending.payable),
    left: formatMoney(limits.budget - spending.payable),
    searches: describeSearches(searches),
  });
  notify("success", text + describeGaps(pick));
  return undefined;
}
