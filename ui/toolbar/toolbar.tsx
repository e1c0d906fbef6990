import { useState, type ReactNode } from "react";

import { t } from "~lib/text";
import type { Actions } from "~actions/market/session";
import { readCollection, readGathered, showsTable } from "~stores/market/collection";
import { isNarrowed } from "~stores/narrowing";
import { useStatus } from "~stores/status";
import { useMarketView } from "~stores/market/view";

import { FilterControls } from "../results/filter-controls";
import { MoreControls } from "../results/more-controls";
import { NameSearch } from "../results/name-search";
import { NarrowingControls } from "../results/narrowing-controls";
import { OutputButtons } from "../results/output-buttons";
import { useDerived } from "../use-derived";
import { RangeControls } from "./range-controls";
import { SelfCheckButton } from "./self-check";
import { ScanStatus } from "./scan-status";

export function Toolbar({ actions }: { actions: Actions }): ReactNode {
  const isBusy = useStatus((status) => status.job !== undefined);
  const gathered = useDerived(readGathered);
  const hasResults = useDerived(() => readCollection().hasResults);
  const [isEditing, setIsEditing] = useState(false);
  // They stand with the table, but show wherever they apply, and stay while being emptied.
  const hasNarrowing = useDerived(() => (isEditing || isNarrowed(useMarketView)) && !showsTable());
  return (
    <section className="toolbar" role="region" aria-label={t("toolbar")}>
      <div className="row">
        <button
          type="button"
          className={hasResults ? undefined : "primary"}
          title={t("rankAllHint")}
          disabled={isBusy}
          onClick={actions.rankAll}
        >
          {t("rankAll")}
        </button>
        <span className="divider" />
        <FilterControls actions={actions} isBusy={isBusy} />
        <span className="spacer" />
        <button type="button" onClick={actions.openWorkbench}>
          {t("toolbarWorkbench")}
        </button>
        <MoreControls />
      </div>
      <div className="row">
        <RangeControls actions={actions} isBusy={isBusy} />
        <span className="spacer" />
        <OutputButtons set={gathered} actions={actions} isBusy={isBusy} hasMain={hasResults} />
        <SelfCheckButton run={actions.selfCheck} save={actions.exportDiagnostics} />
      </div>
      {hasNarrowing && (
        <div
          className="row narrowing"
          onFocus={() => setIsEditing(true)}
          onBlur={() => setIsEditing(false)}
        >
          <NarrowingControls />
          <NameSearch />
        </div>
      )}
      <ScanStatus actions={actions} />
    </section>
  );
}
