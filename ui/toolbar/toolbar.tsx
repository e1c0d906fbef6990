import type { ReactNode } from "react";

import { t } from "~lib/text";
import type { Actions } from "~actions/market/visit";
import { useScan } from "~stores/market/scan";

import { FilterControls } from "../results/filter-controls";
import { OutputButtons } from "../results/output-buttons";
import { RangeControls } from "./range-controls";
import { SelfCheckButton } from "./self-check";
import { StatusLine } from "./status-line";

export function Toolbar({ actions }: { actions: Actions }): ReactNode {
  const isBusy = useScan((scan) => scan.job !== undefined);
  return (
    <section className="toolbar" role="region" aria-label={t("toolbar")}>
      <FilterControls actions={actions} isBusy={isBusy} />
      <div className="row">
        <RangeControls actions={actions} isBusy={isBusy} />
        <span className="spacer" />
        <OutputButtons actions={actions} isBusy={isBusy} />
        <SelfCheckButton run={actions.selfCheck} />
      </div>
      <StatusLine actions={actions} />
    </section>
  );
}
