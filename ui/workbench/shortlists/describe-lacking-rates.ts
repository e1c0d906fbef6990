import { ratesKind } from "~lib/creators/to-facts";
import type { MemberWithFacts } from "~lib/library/shortlist";
import { hasAnyRate } from "~lib/rates/state";
import type { RowSet } from "~lib/results/row";
import { t } from "~lib/text";

const NAMES_SHOWN = 3;

/** Names the members with no answer for the list's period, and says where their other rates are. */
export function describeLackingRates(
  { rows }: RowSet,
  members: MemberWithFacts[] = [],
): string | undefined {
  const lacking = rows.filter(({ rates }) => !rates.figures);
  if (!lacking[0]) return undefined;
  const { period } = lacking[0];
  const names = lacking
    .slice(0, NAMES_SHOWN)
    .map(({ creator }) => creator.name || creator.key)
    .join("、");
  const text = t("membersLackRates", {
    count: lacking.length,
    days: period,
    names: lacking.length > NAMES_SHOWN ? t("namesAndMore", { names }) : names,
  });
  const otherPeriod = period === 30 ? 90 : 30;
  const ids = new Set(lacking.map(({ creator }) => creator.id));
  const count = members.filter(
    ({ id, facts }) => ids.has(id) && hasAnyRate(facts[ratesKind(otherPeriod)]?.value ?? {}),
  ).length;
  return count > 0 ? text + t("membersHaveOtherRates", { count, days: otherPeriod }) : text;
}
