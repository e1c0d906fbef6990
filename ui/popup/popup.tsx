import type { ReactNode } from "react";

import { ask } from "~lib/messaging/ask";
import { t } from "~lib/text";

import { Brand } from "../brand";
import { usePageTitle } from "../use-page-title";
import { AccountSection } from "./account-section";
import { BatchesSection } from "./batches-section";
import { SettingsSection } from "./settings-section";
import { StoredDataSection } from "./stored-data-section";
import { useOverview } from "./use-overview";

/** Chrome ties the data to the id, and the wrong one of the two zips would change it. */
function Version(): ReactNode {
  const { version, key, update_url: storeUrl } = chrome.runtime.getManifest();
  const source = storeUrl ? "store" : key ? "fixedId" : "folder";
  return <p className="muted line">{t(`version_${source}`, { version })}</p>;
}

export function Popup(): ReactNode {
  usePageTitle();
  const { overview, error, perform } = useOverview();
  return (
    <main className="popup">
      <div className="row">
        <Brand />
        <span className="spacer" />
        <button type="button" onClick={() => void perform(ask("openWorkbench", {}))}>
          {t("workbenchTitle")}
        </button>
      </div>
      {error && (
        <p className="callout error" role="alert">
          {error}
        </p>
      )}
      {overview && (
        <>
          <AccountSection overview={overview} perform={perform} />
          <BatchesSection overview={overview} perform={perform} />
          <SettingsSection overview={overview} perform={perform} />
          <StoredDataSection perform={perform} />
        </>
      )}
      <Version />
    </main>
  );
}
