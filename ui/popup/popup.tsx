import { useState, type ReactNode } from "react";

import { ask } from "~lib/messaging/ask";
import { t } from "~lib/text";

import { Brand } from "../brand";
import { usePageTitle } from "../use-page-title";
import { AccountSection } from "./account-section";
import { BatchesSection } from "./batches-section";
import { LogtoValues } from "./logto-values";
import { SettingsSection } from "./settings-section";
import { useOverview, type Perform } from "./use-overview";

function StoredData({ perform }: { perform: Perform }): ReactNode {
  const [isCleared, setCleared] = useState(false);
  return (
    <section>
      <h2>{t("storedData")}</h2>
      <div className="row">
        <p className={`spacer ${isCleared ? "success" : "muted"}`} aria-live="polite">
          {t(isCleared ? "dataCleared" : "storedDataHint")}
        </p>
        <button
          type="button"
          onClick={() => void perform(ask("clearSavedData", {})).then(setCleared)}
        >
          {t("clearData")}
        </button>
      </div>
    </section>
  );
}

export function Popup(): ReactNode {
  usePageTitle();
  const { overview, error, perform } = useOverview();
  return (
    <main className="popup">
      <Brand />
      {error && (
        <p className="callout error" role="alert">
          {error}
        </p>
      )}
      {overview && (
        <>
          <AccountSection overview={overview} perform={perform} />
          {overview.account && <BatchesSection batches={overview.batches} perform={perform} />}
          <SettingsSection saved={overview.settings} perform={perform} />
          <StoredData perform={perform} />
          <LogtoValues />
        </>
      )}
    </main>
  );
}
