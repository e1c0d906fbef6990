import type { ReactNode } from "react";

import { t } from "~lib/text";

import { CopyButton } from "../controls/copy-button";

export function LogtoValues(): ReactNode {
  const values = [
    [t("redirectUri"), chrome.identity.getRedirectURL("callback")],
    [t("signOutUri"), chrome.identity.getRedirectURL()],
    [t("corsOrigin"), location.origin],
  ] as const;
  return (
    <div className="logto-values">
      <h2>{t("forLogto")}</h2>
      {values.map(([name, value]) => (
        <div key={name} className="row" role="group" aria-label={name}>
          <p className="spacer">
            <span className="muted line">{name}</span>
            <code>{value}</code>
          </p>
          <CopyButton label={t("copy")} text={value} />
        </div>
      ))}
    </div>
  );
}
