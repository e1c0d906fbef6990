import type { RateState } from "~lib/rates/state";
import type { RateName } from "~lib/rates/types";
import { t } from "~lib/text";

export function cellText(rates: RateState, name: RateName): string {
  if (rates.status === "loading") return t("cellLoading");
  return rates.status === "failed" ? t("cellFailed") : (rates[name]?.text ?? t("cellMissing"));
}

export function causeText({ cause }: RateState): string | undefined {
  return cause && t(`cause_${cause}`);
}
