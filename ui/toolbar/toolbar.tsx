import type { ReactNode } from "react";

import { t } from "~lib/text";
import type { Actions } from "~actions/market/visit";
import { readGathered } from "~stores/market/collection";
import { useStatus } from "~stores/status";

import { FilterControls } from "../results/filter-controls";
import { OutputButtons } from "../results/output-buttons";
import { useDerived } from "../use-derived";
import { RangeControls } from "./range-controls";
import { SelfCheckButton } from "./self-check";
import { ScanStatus } from "./scan-status";

export function Toolbar({ actions }: { actions: Actions }): ReactNode {
  const isBusy = useStatus((status) => status.job !== undefined);
  const gathered = useDerived(readGathered);
  return (
    <section className="toolbar" role="region" aria-label={t("toolbar")}>
      <FilterControls actions={actions} isBusy={isBusy} />
      <div className="row">
        <RangeControls actions={actions} isBusy={isBusy} />
        <span className="spacer" />
        <OutputButtons set={gathered} actions={actions} isBusy={isBusy} />
        <SelfCheckButton run={actions.selfCheck} />
      </div>
      <ScanStatus actions={actions} />
    </section>
  );
}
