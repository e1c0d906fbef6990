import type { ReactNode } from "react";

import { t } from "~lib/text";
import { MARKET_URL } from "~lib/xingtu/routes";

export function MarketLink({ text, isPrimary }: { text?: string; isPrimary?: boolean }): ReactNode {
  return (
    <a
      className={isPrimary ? "button primary" : "button"}
      href={MARKET_URL}
      target="_blank"
      rel="noopener"
    >
      {text ?? t("toMarket")}
    </a>
  );
}
