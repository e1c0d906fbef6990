import { useEffect, type ReactNode } from "react";

import { startWorkbench } from "~actions/workbench/start";
import { t } from "~lib/text";
import { useTabs, VIEWS, type TabName } from "~stores/workbench/tabs";

import { Brand } from "../brand";
import { DiagnosisButton } from "../diagnosis/diagnosis-button";
import { ErrorBoundary } from "../diagnosis/error-boundary";
import { ViewContext } from "../results/use-view";
import { usePageTitle } from "../use-page-title";
import { LookUpTab } from "./look-up/look-up-tab";
import { MarketLink } from "./market-link";
import { ScansTab } from "./scans/scans-tab";
import { ShortlistsTab } from "./shortlists/shortlists-tab";
import { PANEL_ID, TabList } from "./tab-list";

const PANELS: Record<TabName, ReactNode> = {
  scans: <ScansTab />,
  shortlists: <ShortlistsTab />,
  lookUp: <LookUpTab />,
};

export function Workbench(): ReactNode {
  usePageTitle();
  useEffect(() => {
    document.title = `${t("workbenchTitle")} - ${t("extensionName")}`;
    const visit = new AbortController();
    startWorkbench(visit.signal);
    return () => visit.abort();
  }, []);
  const tab = useTabs((state) => state.tab);
  return (
    <main className="workbench">
      <div className="masthead">
        <Brand />
        <TabList />
        <span className="spacer" />
        <DiagnosisButton />
        <MarketLink />
      </div>
      <div key={tab} id={PANEL_ID} role="tabpanel" aria-labelledby={`tab-${tab}`}>
        <ErrorBoundary name={`the ${tab} tab`}>
          <ViewContext value={VIEWS[tab]}>{PANELS[tab]}</ViewContext>
        </ErrorBoundary>
      </div>
    </main>
  );
}
