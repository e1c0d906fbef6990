import type { ReactNode } from "react";

import { t } from "~lib/text";

export function Brand(): ReactNode {
  return (
    <header>
      <img src={chrome.runtime.getURL(chrome.runtime.getManifest().icons?.[128] ?? "")} alt="" />
      <div>
        <h1>{t("extensionName")}</h1>
        <p className="muted">{t("tagline")}</p>
      </div>
    </header>
  );
}
