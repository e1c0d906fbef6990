import type { ReactNode } from "react";

import { t } from "~lib/text";
import { MARKET_URL } from "~lib/xingtu/routes";

import { Brand } from "./brand";
import { usePageTitle } from "./use-page-title";

export function Welcome(): ReactNode {
  usePageTitle();
  return (
    <main className="welcome">
      <Brand />
      <h2>{t("welcomeTitle")}</h2>
      <p>{t("welcomeNext")}</p>
      <a className="button primary" href={MARKET_URL}>
        {t("openMarket")}
      </a>
      <p className="muted">{t("welcomeMore")}</p>
    </main>
  );
}
