import { useState, type ReactNode } from "react";

import { t } from "~lib/text";
import type { Actions } from "~actions/market/session";
import { readGathered, showsTable } from "~stores/market/collection";
import { isNarrowed } from "~stores/narrowing";
import { useStatus } from "~stores/status";
import { useMarketView } from "~stores/market/view";

import { FilterControls } from "../results/filter-controls";
import { NarrowingControls } from "../results/narrowing-controls";
import { OutputButtons } from "../results/output-buttons";
import { useDerived } from "../use-derived";
import { RangeControls } from "./range-controls";
import { SelfCheckButton } from "./self-check";
import { ScanStatus } from "./scan-status";

export function Toolbar({ actions }: { actions: Actions }): ReactNode {
  const isBusy = useStatus((status) => status.job !== undefined);
  const gathered = useDerived(readGathered);
  const [isEditing, setIsEditing] = useState(false);
  // They stand with the table, but show wherever they apply, and stay while being emptied.
  const hasNarrowing = useDerived(() => (isEditing || isNarrowed(useMarketView)) && !showsTable());
  return (
    <section className="toolbar" role="region" aria-label={t("toolbar")}>
      <FilterControls actions={actions} isBusy={isBusy} />
      <div className="row">
        <RangeControls actions={actions} isBusy={isBusy} />
        <span className="spacer" />
        <OutputButtons set={gathered} actions={actions} isBusy={isBusy} />
        <button type="button" onClick={actions.openWorkbench}>
          {t("toolbarWorkbench")}
        </button>
        <SelfCheckButton run={actions.selfCheck} save={actions.exportDiagnostics} />
      </div>
      {hasNarrowing && (
        <div onFocus={() => setIsEditing(true)} onBlur={() => setIsEditing(false)}>
          <NarrowingControls />
        </div>
      )}
      <ScanStatus actions={actions} />
    </section>
  );
}
